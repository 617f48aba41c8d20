/* LPB's answers: the cases recorded from GALAHAD 5.5.3, corrected where it is wrong, and the effect of each control. */
#include "lpb_problem.h"

#define NONNEGATIVE {0}, {INF, INF, INF}
#define ANY NAN

static struct run r;

static const struct recorded {
    const char *name;
    struct problem problem;
    int status;
    double obj, x[MOST];
} recorded[] = {
    {"manual", {3, 2, {1, 2, 0}, 1, {2, 1, 0, 0, 1, 1}, {1, 2}, {2, 2}, {-1, 3, -INF}, {1, INF, 2}}, 0, 6, {-1, 3, -1}},
    {"x2 free", {3, 2, {0, 2, 0}, 1, {2, 1, 0, 0, 1, 1}, {1, 2}, {2, 2}, {-1, -INF, -INF}, {1, INF, 2}},
        0, 1, {ANY, 0, 2}},
    {"infeasible row", {2, 1, {1, 1}, 0, {1, 1}, {-INF}, {-1}, NONNEGATIVE}, -5, ANY, {ANY, ANY}},
    {"infeasible pair", {2, 2, {1, 1}, 0, {1, 1, 1, 1}, {2, -INF}, {INF, 1}, NONNEGATIVE}, -5, ANY, {ANY, ANY}},
    {"unbounded", {2, 1, {-1, 0}, 0, {1, -1}, {0}, {0}, NONNEGATIVE}, -7, ANY, {ANY, ANY}},
    {"unbounded, free", {2, 1, {1, 0}, 0, {1, 1}, {1}, {1}, {-INF, -INF}, {INF, INF}}, -7, ANY, {ANY, ANY}},
    {"unbounded, inequality", {2, 1, {-1, -1}, 0, {1, -1}, {-INF}, {1}, NONNEGATIVE}, -7, ANY, {ANY, ANY}},
    {"no rows", {3, 0, {1, -1, 0}, 0, {0}, {0}, {0}, {-1, -2, 0}, {1, 2, 4}}, 0, -3, {-1, 2, 2}},
    {"no rows, unbounded", {2, 0, {1, -1}, 0, {0}, {0}, {0}, NONNEGATIVE}, -7, ANY, {0, ANY}},
    {"empty row", {1, 1, {1}, 0, {0}, {1}, {2}, NONNEGATIVE}, -5, ANY, {ANY}},
    {"dependent", {2, 2, {1, 2}, 0, {1, 1, 2, 2}, {1, 2}, {1, 2}, NONNEGATIVE}, 0, 1, {1, 0}},
    {"contradictory", {2, 2, {1, 2}, 0, {1, 1, 2, 2}, {1, 3}, {1, 3}, NONNEGATIVE}, -5, ANY, {ANY, ANY}},
    {"degenerate", {2, 3, {-1, -1.5}, 0, {1, 0, 0, 1, 1, 1}, {-INF, -INF, -INF}, {1, 1, 2}, NONNEGATIVE},
        0, -2.5, {1, 1}},
    {"optimal face", {2, 1, {1, 1}, 0, {1, 1}, {1}, {INF}, NONNEGATIVE}, 0, 1, {ANY, ANY}},
    {"equality", {2, 1, {-1, -2}, 0, {1, 1}, {1}, {1}, NONNEGATIVE}, 0, -2, {0, 1}},
    {"one fixed", {2, 1, {-1, 2}, 0, {1, 1}, {3}, {INF}, {1, 0}, {1, INF}}, 0, 3, {1, 2}},
    {"all fixed", {2, 1, {2, 1}, 0, {1, 1}, {0}, {5}, {1, 2}, {1, 2}}, 0, 4, {1, 2}},
    {"g = 0, one point", {3, 2, {0}, 1, {2, 1, 0, 0, 1, 1}, {1, 2}, {2, 2}, {-1, 3, -INF}, {1, INF, 2}},
        0, 1, {ANY, ANY, ANY}},
    {"centre of a plane", {3, 1, {0}, 0, {1, 2, 3}, {1}, {1}, NONNEGATIVE}, 0, 0, {1. / 3, 1. / 6, 1. / 9}},
    {"centre of a triangle", {2, 1, {0}, 0, {1, 1}, {-INF}, {1}, NONNEGATIVE}, 0, 0, {1. / 3, 1. / 3}},
    {"no centre", {2, 1, {0}, 0, {1, -1}, {0}, {0}, NONNEGATIVE}, 0, 0, {ANY, ANY}},
};

static const struct problem *named(const char *name) {
    const struct recorded *found = recorded;
    while (strcmp(found->name, name))
        found++;
    return &found->problem;
}

static void check_line(double value, double lower, double upper, double multiplier, int stat, bool at_vertex) {
    CHECK(value >= lower - 1e-7 && value <= upper + 1e-7);
    if (fabs(multiplier) > 1e-3)
        CHECK(lower == upper ? stat == -1 : stat == (multiplier > 0 ? -1 : 1));
    if (stat != 0)
        CHECK_NEAR(value, stat < 0 ? lower : upper, at_vertex ? 1e-9 : 1e-3);
    if (at_vertex && stat != 1 && stat != -1)
        CHECK_NEAR(multiplier, 0, 1e-9);
}

static void check_optimal(const struct problem *p) {
    for (int i = 0; i < p->m; i++)
        check_line(r.c[i], p->c_l[i], p->c_u[i], r.y[i], r.c_stat[i], r.control.crossover);
    for (int j = 0; j < p->n; j++) {
        double residual = p->g[j] - r.z[j];
        for (int i = 0; i < p->m; i++)
            residual -= p->a[i * p->n + j] * r.y[i];
        CHECK_NEAR(residual, 0, 1e-7);
        check_line(r.x[j], p->x_l[j], p->x_u[j], r.z[j], r.x_stat[j], r.control.crossover);
    }
    CHECK(r.inform.feasible && r.inform.primal_infeasibility <= r.control.stop_abs_p);
    CHECK(r.inform.dual_infeasibility <= r.control.stop_abs_d &&
        r.inform.complementary_slackness <= r.control.stop_abs_c);
}

/* With the controls of the run. */
static void check_recorded(const struct recorded *expected) {
    int failed_before = checks_failed;
    CHECK_EQUAL(solve(&r, &expected->problem), expected->status);
    if (expected->status == 0) {
        CHECK_NEAR(r.inform.obj, expected->obj, 1e-7);
        check_optimal(&expected->problem);
    }
    for (int j = 0; j < expected->problem.n; j++)
        if (!isnan(expected->x[j]))
            CHECK_NEAR(r.x[j], expected->x[j], 1e-6);
    if (checks_failed > failed_before)
        fprintf(stderr, "    in \"%s\"\n", expected->name);
}

/* Default controls, but a start of the caller's, which keeps presolve from solving these small problems. */
static void restart_unreduced(void) {
    restart(&r);
    r.control.prfeas = r.control.dufeas = 100;
    r.control.crossover = false;
}

static void test_recorded_cases(void) {
    for (int mode = 0; mode < 5; mode++)
        for (int k = 0; k < COUNT(recorded); k++) {
            mode < 3 ? restart(&r) : restart_unreduced();
            r.control.crossover = mode % 2 == 0;
            r.control.remove_dependencies = mode != 2;
            check_recorded(&recorded[k]);
        }
}

static void test_every_arc_and_series(void) {
    const int orders[] = {0, 1, 2, 3, 5, 12};
    for (int choice = 0; choice < 16 * COUNT(orders); choice++) {
        restart_unreduced();
        r.control.arc = 1 + choice % 4;
        r.control.puiseux = choice & 4;
        r.control.every_order = choice & 8;
        r.control.series_order = orders[choice / 16];
        check_recorded(&recorded[0]);
        CHECK(r.inform.iter > 0 && r.inform.iter < 60 && r.inform.nfacts >= r.inform.iter);
    }
}

static void test_limits(void) {
    for (int maxit = 0; maxit <= 1; maxit++) {
        restart(&r);
        r.control.maxit = maxit;
        CHECK(solve(&r, &manual_example) == -18 && r.inform.iter == maxit + 1 && r.x_stat[0] != UNWRITTEN);
    }
    /* From 5 on, presolve may settle the LP within the limit. */
    restart(&r);
    r.control.maxit = 5;
    CHECK(solve(&r, &manual_example) == 0 && r.inform.iter == 0);
    for (int clock = 0; clock <= 1; clock++) {
        restart(&r);
        *(clock ? &r.control.clock_time_limit : &r.control.cpu_time_limit) = 0;
        CHECK(solve(&r, &manual_example) == -19 && r.inform.iter == -1 && r.inform.obj == -1 &&
            r.x_stat[0] == UNWRITTEN);
    }
    restart(&r);
    r.control.obj_unbounded = 7;
    CHECK_EQUAL(solve(&r, &manual_example), -7);
    restart(&r);
    r.control.potential_unbounded = -5;
    CHECK_EQUAL(solve(&r, named("no centre")), -8);
    CHECK_EQUAL(solve(&r, named("centre of a triangle")), 0);
    CHECK_NEAR(r.inform.potential, 3 * log(3), 1e-8);
}

static void test_starting_points(void) {
    restart_unreduced();
    r.control.maxit = 0;
    r.control.prfeas = 0.5;
    r.x[0] = 0.9, r.x[1] = 7, r.x[2] = 5;
    CHECK_EQUAL(solve(&r, &manual_example), -18);
    CHECK(r.x[0] == 0.5 && r.x[1] == 7 && r.x[2] == 1.5 && r.z[1] == 100 && r.z[2] == -100);
    for (int choice = 0; choice < 4; choice++) {
        restart(&r);
        r.control.getdua = choice == 0;
        r.control.balance_initial_complentarity = choice == 1 || choice == 2;
        r.control.muzero = choice >= 2 ? 10 : -1;
        r.control.muzero_fixed = choice;
        check_recorded(&recorded[0]);
    }
}

static void test_stopping(void) {
    restart_unreduced();
    CHECK_EQUAL(solve(&r, named("equality")), 0);
    const struct lpb_inform_type *inform = &r.inform;
    int usual = inform->iter;
    CHECK(inform->init_complementary_slackness > 1 && inform->init_primal_infeasibility >= 0);
    CHECK(inform->checkpointsIter[0] > 0 && inform->checkpointsIter[6] >= inform->checkpointsIter[0]);
    CHECK(inform->checkpointsIter[6] <= usual && inform->checkpointsTime[6] >= 0 && inform->time.clock_total > 0);
    r.control.stop_abs_p = r.control.stop_abs_d = r.control.stop_abs_c = 0.1;
    CHECK(solve(&r, named("equality")) == 0 && inform->iter < usual && inform->complementary_slackness <= 0.1);
    r.control.feasol = true;
    CHECK(solve(&r, named("equality")) == 0 && r.x[0] == 0 && r.z[1] == 0);
    r.control.feasol = false;
    r.control.stop_abs_p = r.control.stop_abs_d = r.control.stop_abs_c = 1e-13;
    CHECK(solve(&r, named("equality")) == 0 && inform->complementary_slackness <= 1e-13);
    restart_unreduced();
    r.control.just_feasible = true;
    CHECK(solve(&r, named("unbounded, inequality")) == 0 && inform->feasible && r.c[0] <= 1 + 1e-8);
}

/* The larger of the absolute and the relative tolerance decides, whether it is above the default or below. */
static void test_relative_tolerances(void) {
    const double shares[] = {1e-3, 1e-12, 1e-17};
    int iterations = 0;
    for (int k = 0; k < COUNT(shares); k++) {
        restart_unreduced();
        /* Slow convergence, so that the tolerance is not passed by chance. */
        r.control.series_order = 1, r.control.puiseux = true, r.control.mu_pounce = -1;
        r.control.stop_abs_c = 0, r.control.stop_rel_c = shares[k];
        CHECK(solve(&r, named("equality")) == 0 && r.inform.iter >= iterations);
        CHECK(r.inform.complementary_slackness <= shares[k] * r.inform.init_complementary_slackness);
        iterations = r.inform.iter;
    }
}

static void test_statuses(void) {
    restart(&r);
    CHECK(solve(&r, named("optimal face")) == 0 && r.x[0] * r.x[1] == 0 && r.x_stat[0] + r.x_stat[1] == -1);
    CHECK(solve(&r, named("degenerate")) == 0 && r.c_stat[0] + r.c_stat[1] + r.c_stat[2] == 4);
    CHECK(solve(&r, named("dependent")) == 0 && r.c_stat[0] + r.c_stat[1] == -3 && r.y[0] * r.y[1] == 0);
    CHECK(solve(&r, named("no rows")) == 0 && r.x_stat[0] == -1 && r.x_stat[1] == 1 && r.x_stat[2] == 0);
    struct problem repeated_equation = *named("dependent");
    repeated_equation.g[0] = repeated_equation.g[1] = 0;
    CHECK(solve(&r, &repeated_equation) == 0 && r.c_stat[0] + r.c_stat[1] == -3 && fabs(r.x[0] - 0.5) < 1e-8);
    for (int indicator = 1; indicator <= 3; indicator++) {
        restart_unreduced();
        r.control.indicator_type = indicator;
        r.control.indicator_tol_p = 1e-6;
        CHECK(solve(&r, named("equality")) == 0 && r.x_stat[0] == -1 && r.x_stat[1] == 0 && r.c_stat[0] == -1);
    }
}

static void test_repeated_solves_and_solver_choice(void) {
    int status;
    restart_unreduced();
    strcpy(r.control.sbls_control.symmetric_linear_solver, "ma57");
    strcpy(r.control.sbls_control.definite_linear_solver, "potr  ");
    CHECK_EQUAL(solve(&r, named("equality")), 0);
    for (int factorization = 1; factorization <= 2; factorization++) {
        r.control.sbls_control.factorization = factorization;
        lpb_reset_control(&r.control, &r.data, &status);
        CHECK(solve_again(&r, named("optimal face")) == 0 && r.inform.sbls_inform.factorization == factorization);
        CHECK_NEAR(r.inform.obj, 1, 1e-7);
    }
    strcpy(r.control.sbls_control.symmetric_linear_solver, "sytrt");
    CHECK_EQUAL(solve_again(&r, named("one fixed")), 0);
    lpb_reset_control(&r.control, &r.data, &status);
    CHECK_EQUAL(solve_again(&r, named("one fixed")), -26);
}

static void test_repeated_entries(void) {
    const int row[] = {0, 1, 0, 1, 0}, col[] = {0, 1, 1, 2, 0};
    struct problem p = manual_example;
    int status;
    memcpy(p.a, (double[]){1.5, 1, 1, 1, 0.5}, 5 * sizeof(double));
    restart(&r);
    lpb_import(&r.control, &r.data, &status, 3, 2, "coordinate", 5, row, col, NULL);
    CHECK_EQUAL(solve_again(&r, &p), 0);
    CHECK_NEAR(r.c[0], 2 * r.x[0] + r.x[1], 1e-12);
    CHECK_NEAR(r.inform.obj, 6, 1e-7);
}

static void test_an_import_keeps_the_last_record(void) {
    int status;
    restart(&r);
    CHECK_EQUAL(solve(&r, named("infeasible pair")), -5);
    lpb_import(&r.control, &r.data, &status, 3, 2, "dense", 0, NULL, NULL, NULL);
    CHECK_EQUAL(status, 0);
    lpb_information(&r.data, &r.inform, &status);
    CHECK(status == 0 && r.inform.status == -5);
}

static void test_files(void) {
    remove("fort.61"), remove("a.SIF"), remove("LPBPROB.qplib");
    restart_unreduced();
    read_specfile(&r, "BEGIN LPB\n generate-sif-file\n sif-file-name a.SIF\n generate-qplib-file yes\n print-level 1\n"
                      " printout-device 61\n start-print 1\n stop-print 2\n output-line-prefix \"> \"\nEND\n");
    CHECK_EQUAL(solve(&r, &manual_example), 0);
    CHECK(file_has("a.SIF", " UP BND       X3        2.0\n") && file_has("LPBPROB.qplib", "\nLCL\n"));
    CHECK(file_has("fort.61",
        ">  Iter   p-feas  d-feas com-slk    obj     step   target   arc bt     time\n>     1r "));
    CHECK(file_has("fort.61", ">     2r ") && !file_has("fort.61", ">     3r "));
    CHECK(file_has("fort.61", ">   Maximum order 2 Taylor fit to the Zhang arc is used\n"));
}

int main(void) {
    test_recorded_cases();
    test_every_arc_and_series();
    test_limits();
    test_starting_points();
    test_stopping();
    test_relative_tolerances();
    test_statuses();
    test_repeated_solves_and_solver_choice();
    test_repeated_entries();
    test_an_import_keeps_the_last_record();
    test_files();
    lpb_terminate(&r.data, &r.control, &r.inform);
    return finish();
}
