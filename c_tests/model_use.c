/* The library's own functions, as they are meant to be used. */
#include "model.h"

static void every_method_gives_the_duals_and_the_basis(void) {
    const char *methods[] = {"auto", "simplex", "primal-dual", "self-dual"};
    for (int k = 0; k < COUNT(methods); k++) {
        centralpath_model *model = furniture();
        double x[2], values[2], y[2], z[2];
        int32_t columns[2], rows[2];
        char text[16];
        OK(set_option(model, "method", methods[k]));
        OK(get_option(model, "Method", text, sizeof text, NULL));
        CHECK(strcmp(text, methods[k]) == 0);
        check_optimum(model, 2200);
        OK(get_solution(model, x, values, y, z));
        const double found[] = {x[0], x[1], values[0], values[1], y[0], y[1], z[0], z[1], info(model, "dual_objective")};
        for (int p = 0; p < COUNT(found); p++)
            CHECK_NEAR(found[p], REALS(24, 14, 400, 450, 1, 4, 0, 0, 2200)[p], 1e-9);
        OK(get_basis(model, columns, rows));
        CHECK(columns[0] == CENTRALPATH_BASIC && columns[1] == 0 && rows[0] == CENTRALPATH_AT_UPPER && rows[1] == 2);
        CHECK(info(model, "gap") + info(model, "primal_infeasibility") + info(model, "dual_infeasibility") < 1e-12);
        CHECK(info(model, "seconds") > 0);
        OK(free(model));
    }
}

static void each_edit_changes_the_optimum(void) {
    centralpath_model *model = furniture();
    check_optimum(model, 2200);
    OK(set_row_bounds(model, 1, INDICES(0), REALS(0), REALS(401)));
    REFUSED(get_solution(model, NULL, NULL, NULL, NULL), UNAVAILABLE, "since it was last changed");
    check_optimum(model, 2201);
    OK(set_constant(model, -1));
    OK(set_column_bounds(model, 1, INDICES(1), REALS(0), REALS(0)));
    check_optimum(model, 45 * 45 - 1);
    OK(set_costs(model, 1, INDICES(0), REALS(2)));
    OK(set_entries(model, 1, INDICES(1), INDICES(0), REALS(9)));
    check_optimum(model, 2 * 50 - 1);
    /* The entries before start[0] are not looked at. */
    OK(add_rows(model, 1, REALS(0), REALS(30), STARTS(1, 2), INDICES(-1, 0), REALS(NAN, 1)));
    check_optimum(model, 2 * 30 - 1);
    OK(delete_rows(model, 2, INDICES(2, 0)));
    check_optimum(model, 2 * 50 - 1);
    OK(delete_columns(model, 1, INDICES(0)));
    OK(set_sense(model, CENTRALPATH_MINIMIZE));
    check_optimum(model, -1);
    Data data;
    read_back(model, &data);
    CHECK(data.rows == 1 && data.columns == 1 && data.nonzeros == 1 && data.value[0] == 15 && data.cost[0] == 80);
    CHECK(data.sense == CENTRALPATH_MINIMIZE && data.constant == -1 && data.bounds[2][0] == -INFINITY);
    OK(free(model));
}

static void a_basis_can_be_moved_and_forgotten(void) {
    centralpath_model *model = furniture(), *other = furniture();
    int32_t columns[2], rows[2];
    REFUSED(get_basis(model, columns, rows), UNAVAILABLE, "no basis");
    check_optimum(model, 2200);
    OK(set_constant(model, 1));
    OK(get_basis(model, columns, rows));
    OK(set_basis(other, columns, rows));
    check_optimum(other, 2200);
    CHECK_EQUAL(info(other, "iterations") + info(other, "simplex_iterations"), 0);
    OK(set_basis(other, INDICES(2, 4), INDICES(1, 4)));
    check_optimum(other, 2200);
    OK(set_basis(other, NULL, NULL));
    REFUSED(get_basis(other, columns, rows), UNAVAILABLE, "no basis");
    OK(free(model)), OK(free(other));
}

static void no_optimum_is_explained(void) {
    centralpath_model *model = furniture();
    double ray[2];
    int32_t columns[2], rows[2];
    int irreducible = 0;
    check_optimum(model, 2200);
    REFUSED(get_conflict(model, columns, rows, NULL), UNAVAILABLE, "did not prove");
    REFUSED(get_unbounded_ray(model, ray), UNAVAILABLE, "no unbounded ray");

    OK(set_column_bounds(model, 1, INDICES(1), REALS(25), REALS(26)));
    CHECK(solve_status(model) == CENTRALPATH_INFEASIBLE && isnan(info(model, "objective")));
    OK(get_infeasibility_ray(model, ray));
    CHECK(ray[0] < 0 && ray[1] <= 0 && 100 * ray[0] < 75 * ray[1]);
    OK(get_conflict(model, columns, rows, &irreducible));
    CHECK(columns[0] == CENTRALPATH_SIDE_LOWER && columns[1] == 1 && rows[0] == CENTRALPATH_SIDE_UPPER && !rows[1]);
    CHECK(irreducible);

    OK(set_column_bounds(model, 1, INDICES(1), REALS(2), REALS(1)));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_INFEASIBLE);
    OK(get_conflict(model, columns, NULL, NULL));
    CHECK(columns[0] == 0 && columns[1] == (CENTRALPATH_SIDE_LOWER | CENTRALPATH_SIDE_UPPER));
    REFUSED(write(model, "model_use.mps"), FORMAT, "column 1");

    OK(set_column_bounds(model, 1, INDICES(1), REALS(-INFINITY), REALS(1)));
    OK(set_costs(model, 1, INDICES(1), REALS(-1)));
    CHECK(solve_status(model) == CENTRALPATH_UNBOUNDED && info(model, "objective") == INFINITY);
    OK(get_unbounded_ray(model, ray));
    CHECK(ray[1] < 0 && ray[0] >= 0);
    OK(free(model));
}

static void keep_line(const char *line, void *latest) { snprintf(latest, 200, "%s", line); }

static void copies_and_files_hold_the_same_model(void) {
    centralpath_model *model = furniture(), *copy;
    char text[200] = "";
    int64_t number = -1;
    OK(set_column_name(model, 1, "tables")), OK(set_row_name(model, 0, "wood"));
    OK(set_option(model, "time-limit", "60"));
    OK(copy(model, &copy));
    CHECK(have_equal_data(model, copy));
    CHECK(OK(get_option(copy, "time_limit", text, sizeof text, NULL)) && strcmp(text, "60") == 0);
    CHECK(OK(get_column_name(copy, 0, NULL, 0, &number)) && number == 0);
    OK(write(copy, "model_use.mps"));
    OK(delete_rows(copy, 1, INDICES(0)));
    OK(read(copy, "model_use.mps", NULL));
    CHECK(have_equal_data(model, copy));
    CHECK(OK(get_column_name(copy, 1, text, 7, &number)) && number == 6 && strcmp(text, "tables") == 0);
    CHECK(OK(get_row_name(copy, 0, text, sizeof text, NULL)) && strcmp(text, "wood") == 0);

    FILE *file = fopen("model_use.mps", "w");
    fputs("NAME\nROWS\n N c\nCOLUMNS\n x c -3\nBOUNDS\n BV B x\nENDATA\n", file);
    fclose(file);
    REFUSED(read(copy, "model_use.mps", NULL), FORMAT, "integer_columns");
    CHECK(have_equal_data(model, copy));
    OK(set_log_callback(copy, keep_line, text));
    CHECK(OK(read(copy, "model_use.mps", &number)) && number == 1 && strstr(text, "relaxed"));
    check_optimum(copy, -3);
    CHECK(strstr(text, "Status: optimal"));
    OK(free(model)), OK(free(copy));
}

static int stop_at_the_second(const centralpath_progress *progress, void *model) {
    double x[2];
    CHECK(progress->stage == CENTRALPATH_STAGE_INTERIOR_POINT && progress->seconds > 0);
    OK(get_iterate(model, x));
    CHECK_NEAR(45 * x[0] + 80 * x[1], progress->objective, 1e-6);
    return progress->iterations == 2;
}

static void limits_and_callbacks_end_a_solve(void) {
    centralpath_model *model = furniture();
    OK(set_option(model, "method", "primal-dual")), OK(set_option(model, "presolve", "no"));
    OK(set_progress_callback(model, stop_at_the_second, model));
    CHECK(solve_status(model) == CENTRALPATH_INTERRUPTED && info(model, "iterations") == 2);
    REFUSED(get_iterate(model, REALS(0, 0)), UNAVAILABLE, "progress callback");
    OK(set_option(model, "iteration_limit", "1"));
    CHECK(solve_status(model) == CENTRALPATH_ITERATION_LIMIT && info(model, "iterations") == 1);
    OK(set_option(model, "time_limit", "0"));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_TIME_LIMIT);
    OK(set_option(model, "time_limit", "default")), OK(set_option(model, "iteration_limit", "default"));
    OK(set_progress_callback(model, NULL, NULL)), OK(set_option(model, "crossover", "no"));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_OPTIMAL);
    REFUSED(get_basis(model, NULL, NULL), UNAVAILABLE, "crossover");
    OK(free(model));
}

/* Were each edit to rewrite the matrix, this would take hours. */
static void a_long_chain_is_built_line_by_line(void) {
    enum { LINKS = 200000 };
    centralpath_model *model;
    int64_t nonzeros;
    OK(new(&model));
    int code = centralpath_model_add_columns(model, 1, REALS(1), REALS(0), REALS(1), NULL, NULL, NULL);
    for (int k = 0; k < LINKS; k++) {
        code |= centralpath_model_add_rows(model, 1, REALS(0), REALS(1), STARTS(0, 1), INDICES(k), REALS(1));
        code |= centralpath_model_add_columns(model, 1, REALS(1), REALS(0), REALS(1), STARTS(0, 1), INDICES(k), REALS(1));
        code |= centralpath_model_set_entries(model, 1, INDICES(k), INDICES(k), REALS(k % 2));
        code |= centralpath_model_set_row_name(model, k, "link");
    }
    CHECK(code == 0 && OK(get_size(model, NULL, NULL, &nonzeros)) && nonzeros == LINKS * 3 / 2);
    OK(free(model));
}

int main(void) {
    CHECK(strchr(centralpath_version(), '.') && !*centralpath_last_error());
    every_method_gives_the_duals_and_the_basis();
    each_edit_changes_the_optimum();
    a_basis_can_be_moved_and_forgotten();
    no_optimum_is_explained();
    copies_and_files_hold_the_same_model();
    limits_and_callbacks_end_a_solve();
    a_long_chain_is_built_line_by_line();
    return finish();
}
