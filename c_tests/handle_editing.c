/* Changing a model between solves. */
#include "suite.h"

static Answer check_optimum(void *handle, double objective, int n, const double *x) {
    Answer answer;
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK_NEAR(answer.rinfo[0], objective, 1e-4);
    CHECK_NEAR(answer.rinfo[1], objective, 1e-4);
    for (int j = 0; j < n; j++)
        isnan(x[j]) ? CHECK(isnan(answer.x[j])) : CHECK_NEAR(answer.x[j], x[j], 1e-3);
    return answer;
}

/* The three steps of e04taf's manual, and then their undoing. */
static void production_plan(void) {
    void *handle = quiet_handle(2);
    Integer nvar, row = 0;
    set_option(handle, "Task = Max");
    SUCCEEDS(e04ref_(&handle, I(2), REALS(2, 4.5), &ifail));
    SUCCEEDS(e04rhf_(&handle, I(2), REALS(0, 0), REALS(NO_BOUND, 100), &ifail));
    add_rows(handle, 2, 3, REALS(1.2, 3, 6, 10, 40, 80), REALS(-NO_BOUND, -NO_BOUND, -NO_BOUND),
             REALS(1500, 6000, 16000));
    Answer answer = check_optimum(handle, 850, 2, REALS(200, 100));
    CHECK_NEAR(answer.u[3], 0.5, 1e-6);
    CHECK_NEAR(answer.u[9], 0.05, 1e-6);

    SUCCEEDS(e04taf_(&handle, I(1), &nvar, &ifail));
    CHECK_EQUAL(nvar, 3);
    SUCCEEDS(e04tdf_(&handle, "Variable", &nvar, R(0), R(50), &ifail, 8));
    SUCCEEDS(e04tef_(&handle, &nvar, R(7), &ifail));
    for (Integer i = 1; i <= 3; i++)
        SUCCEEDS(e04tjf_(&handle, &i, &nvar, &REALS(5, 12, 120)[i - 1], &ifail));
    check_optimum(handle, 900, 3, REALS(50, 100, 50));

    SUCCEEDS(
        e04rjf_(&handle, I(1), R(-NO_BOUND), R(100), I(2), INTEGERS(1, 1), INTEGERS(3, 2), REALS(1, 1), &row, &ifail));
    CHECK_EQUAL(row, 4);
    check_optimum(handle, 875, 3, REALS(150, 50, 50));

    SUCCEEDS(e04tcf_(&handle, "linear constraint", I(2), INTEGERS(4, 4), &ifail, 17));
    answer = check_optimum(handle, 900, 3, REALS(50, 100, 50));
    CHECK(isnan(answer.u[12]) && isnan(answer.u[13]));
    SUCCEEDS(e04tcf_(&handle, "X", I(1), I(1), &ifail, 1));
    SUCCEEDS(e04tef_(&handle, I(1), R(2), &ifail));
    answer = check_optimum(handle, 800, 3, REALS(NAN, 100, 50));
    CHECK(isnan(answer.u[0]) && isnan(answer.u[1]) && !isnan(answer.u[2]));
    SUCCEEDS(e04tbf_(&handle, "var", I(1), I(1), &ifail, 3));
    SUCCEEDS(e04tbf_(&handle, "LC", I(1), &row, &ifail, 2));
    check_optimum(handle, 875, 3, REALS(150, 50, 50));

    SUCCEEDS(e04rjf_(&handle, I(1), R(-NO_BOUND), R(0), I(1), I(1), I(3), R(1), &row, &ifail));
    CHECK_EQUAL(row, 4);
    check_optimum(handle, 850, 3, REALS(200, 100, 0));
    SUCCEEDS(e04tjf_(&handle, &row, I(3), R(0), &ifail));
    check_optimum(handle, 900, 3, REALS(50, 100, 50));
    free_handle(handle);
}

/* A bound is infinite or not by the option in force when it was set, and only set bounds have multipliers. */
static void bounds_and_multipliers(void) {
    void *handle = quiet_handle(1);
    Answer answer;
    SUCCEEDS(e04tef_(&handle, I(1), R(-1), &ifail));
    add_rows(handle, 1, 1, R(1), R(0), R(5000));
    set_option(handle, "Infinite Bound Size = 1000");
    CHECK_NEAR(check_optimum(handle, -5000, 1, R(5000)).u[1], 1, 1e-6);
    SUCCEEDS(e04tdf_(&handle, "X", I(1), R(0), R(2000), &ifail, 1));
    CHECK_NEAR(check_optimum(handle, -5000, 1, R(5000)).u[3], 1, 1e-6);
    SUCCEEDS(e04tdf_(&handle, "LC", I(1), R(0), R(5000), &ifail, 2));
    CHECK_EQUAL(solve(handle, &answer), 52);
    SUCCEEDS(e04rff_(&handle, I(0), NULL, NULL, I(0), NULL, NULL, NULL, &ifail));
    CHECK_EQUAL(solve(handle, &answer), 0);
    free_handle(handle);

    handle = quiet_handle(0);
    check_optimum(handle, 0, 0, NULL);
    free_handle(handle);
}

static void stored_items(void) {
    void *handle = example();
    Answer answer;
    double x[N + 1];
    Integer length = N + 1, items[100];
    CHECK_EQUAL(QUIETLY(e04rxf_(&handle, "X", I(1), &length, x, &ifail, 1)), 3);
    CHECK_EQUAL(QUIETLY(e04rxf_(&handle, "X", I(0), &length, x, &ifail, 1)), 5);
    CHECK_EQUAL(length, N);
    SUCCEEDS(e04rxf_(&handle, "X", I(0), &length, REALS(1, 2, 3, 4, 5, 6, 7), &ifail, 1));
    SUCCEEDS(e04rxf_(&handle, "X", I(1), I(N + 1), x, &ifail, 1));
    CHECK_EQUAL(x[6], 7);
    CHECK_EQUAL(solve(handle, &answer), 0);
    SUCCEEDS(e04rxf_(&handle, "X", I(1), &length, x, &ifail, 1));
    CHECK(memcmp(x, answer.x, sizeof answer.x) == 0);

    CHECK_EQUAL(QUIETLY(e04rwf_(&handle, "Basis", I(1), I(100), items, &ifail, 5)), 3);
    set_option(handle, "LP Crossover = Yes");
    CHECK_EQUAL(solve(handle, &answer), 0);
    SUCCEEDS(e04rwf_(&handle, "Basis", I(1), I(100), items, &ifail, 5));
    CHECK(memcmp(items, INTEGERS(1, 1, 2, 2, 0, 0, 0), N * sizeof *items) == 0 && items[N] != 0);
    CHECK(memcmp(items + N + 1, INTEGERS(0, 0, 0, 0, 1, 1), (M - 1) * sizeof *items) == 0);

    SUCCEEDS(e04rcf_(&handle, "Integer", I(3), INTEGERS(1, 2, 3), &ifail, 7));
    SUCCEEDS(e04rcf_(&handle, "BIN", I(1), I(2), &ifail, 3));
    SUCCEEDS(e04rwf_(&handle, "pinfo", I(1), I(100), items, &ifail, 5));
    CHECK(items[0] == N && items[1] == 2 && items[2] == 1 && items[10] == NNZU);
    free_handle(handle);
}

/* Each call costs its own size, or this would take hours: minimise the sum of x with 2 x(j) >= j. */
static void one_call_at_a_time(void) {
    const Integer size = 100000;
    void *handle = quiet_handle(0);
    double *x = NAG_ALLOC(size, double), rinfo[100], stats[100];
    Integer nvar = 0, status = 0;
    for (Integer j = 1; j <= size; j++) {
        e04taf_(&handle, I(1), &nvar, &status);
        e04tef_(&handle, &j, R(1), &status);
        e04tdf_(&handle, "X", &j, R(0), R(NO_BOUND), &status, 1);
        e04rjf_(&handle, I(1), R(j), R(NO_BOUND), I(1), I(1), &j, R(1), I(0), &status);
        e04tjf_(&handle, &j, &j, R(2), &status);
    }
    SUCCEEDS(e04mtf_(&handle, &nvar, x, I(0), NULL, rinfo, stats, e04mtu_, NULL, NULL, NULL, &ifail));
    CHECK_NEAR(rinfo[0] / (0.25 * size * (size + 1)), 1, 1e-7);
    free(x);
    free_handle(handle);
}

int main(void) {
    production_plan();
    bounds_and_multipliers();
    stored_items();
    one_call_at_a_time();
    return finish();
}
