/* Relaxations, objectives in order, scenarios, starts, the tableau and the objective limit, from C. */
#include "model.h"

static void check_values(int count, const double *found, const double *expected) {
    for (int k = 0; k < count; k++)
        CHECK_NEAR(found[k], expected[k], 1e-9);
}

static void a_relaxation_leaves_the_model_and_its_own_result(void) {
    centralpath_model *model = furniture();
    double rows[2], columns[2];
    int status = -1;
    OK(set_column_bounds(model, 1, INDICES(0), REALS(50), REALS(60)));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_INFEASIBLE);
    OK(feasibility_relaxation(model, NULL, NULL, rows, columns, &status));
    CHECK_EQUAL(status, CENTRALPATH_OPTIMAL);
    check_values(5, REALS(rows[0], rows[1], columns[0], columns[1], info(model, "objective")), REALS(0, 50, 0, 0, 50));
    OK(feasibility_relaxation(model, NULL, REALS(2, INFINITY), NULL, columns, NULL));
    check_values(2, REALS(columns[0], info(model, "objective")), REALS(5, 10));
    REFUSED(feasibility_relaxation(model, REALS(1, NAN), NULL, NULL, NULL, NULL), ARGUMENT, "row_penalties[1]");
    OK(get_conflict(model, NULL, NULL, NULL));
    OK(free(model));
}

static void objectives_hold_in_order(void) {
    centralpath_model *model = furniture();
    double x[2];
    OK(solve_lexicographic(model, 2, REALS(2, 3, 0, 1), NULL, NULL, NULL));
    OK(get_solution(model, x, NULL, NULL, NULL));
    check_values(2, x, REALS(24, 14));
    OK(solve_lexicographic(model, 2, REALS(2, 3, 0, 1), REALS(30, 0), NULL, NULL));
    CHECK_NEAR(info(model, "objective"), 20, 1e-9);
    REFUSED(solve_lexicographic(model, 1, NULL, NULL, NULL, NULL), ARGUMENT, "objectives");
    OK(free(model));
}

static void scenarios_are_read_in_turn(void) {
    centralpath_model *model = furniture();
    double objectives[3], y[2];
    int statuses[3];
    OK(solve_scenarios(model, 3, NULL, NULL, NULL, NULL, REALS(400, 450, 401, 450, -1, 450), statuses, objectives));
    CHECK(statuses[1] == CENTRALPATH_OPTIMAL && statuses[2] == CENTRALPATH_INFEASIBLE);
    check_values(3, REALS(objectives[0], objectives[1], info(model, "objective")), REALS(2200, 2201, 2200));
    OK(next_scenario(model));
    CHECK_NEAR(info(model, "objective"), 2201, 1e-9);
    OK(next_scenario(model));
    OK(get_infeasibility_ray(model, y));
    REFUSED(next_scenario(model), UNAVAILABLE, "no further scenario");
    OK(set_constant(model, 1));
    REFUSED(get_solution(model, NULL, NULL, y, NULL), UNAVAILABLE, "has not been solved");
    OK(free(model));
}

static void a_start_follows_the_edits(void) {
    centralpath_model *model = furniture();
    OK(add_dense_rows(model, 1, REALS(0), REALS(99), REALS(1, 0)));
    REFUSED(set_start(model, REALS(1, INFINITY), NULL), ARGUMENT, "x[1]");
    OK(set_start(model, REALS(24, 14), REALS(1, 4, 0)));
    OK(delete_rows(model, 1, INDICES(2)));
    OK(add_columns(model, 1, REALS(-1), REALS(0), REALS(1), NULL, NULL, NULL));
    check_optimum(model, 2200);
    CHECK(info(model, "simplex_iterations") + info(model, "iterations") == 0);
    OK(free(model));
}

static void the_tableau_and_the_limit_serve_a_branch(void) {
    centralpath_model *model = furniture();
    double values[4], rhs[2] = {400, 450};
    int32_t basic[2];
    REFUSED(get_basic_variables(model, basic), UNAVAILABLE, "no basis");
    check_optimum(model, 2200);
    OK(get_basic_variables(model, basic));
    CHECK(basic[0] == 0 && basic[1] == 1);
    OK(get_tableau_row(model, 0, values));
    check_values(4, values, REALS(1, 0, 0.12, -0.16));
    OK(get_tableau_column(model, 2, values));
    check_values(2, values, REALS(0.12, -0.08));
    OK(basis_solve(model, 0, rhs, rhs));
    check_values(2, rhs, REALS(24, 14));
    OK(basis_solve(model, 1, REALS(45, 80), values));
    check_values(2, values, REALS(1, 4));
    REFUSED(get_tableau_column(model, 4, values), ARGUMENT, "variable is 4");
    OK(set_option(model, "objective_limit", "2190"));
    OK(set_column_bounds(model, 1, INDICES(0), REALS(0), REALS(20)));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_OBJECTIVE_LIMIT);
    CHECK_NEAR(info(model, "objective"), 2100, 1e-9);
    OK(free(model));
}

int main(void) {
    a_relaxation_leaves_the_model_and_its_own_result();
    objectives_hold_in_order();
    scenarios_are_read_in_turn();
    a_start_follows_the_edits();
    the_tableau_and_the_limit_serve_a_branch();
    return finish();
}
