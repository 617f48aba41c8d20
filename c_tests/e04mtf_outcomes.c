/* How a solve can end, what rinfo and stats hold, the rays, and the ifail convention. */
#define _POSIX_C_SOURCE 200809L
#ifndef _WIN32
#include <sys/wait.h>
#endif
#include <time.h>
#include <unistd.h>

#include "suite.h"

static const char *const methods[] = {"LPIPM Algorithm = PD", "LPIPM Algorithm = SD"};
static const char *const presolves[] = {"LP Presolve = Full", "LP Presolve = Basic", "LP Presolve = No"};

/* x >= 0, x1 + x2 <= 1, x1 + 2 x2 >= 3, after a row that is disabled. */
static void infeasible(const char *method, const char *presolve) {
    void *handle = quiet_handle(2);
    Answer answer;
    double y[3];
    set_option(handle, method), set_option(handle, presolve);
    SUCCEEDS(e04ref_(&handle, I(2), REALS(1, 1), &ifail));
    SUCCEEDS(e04rhf_(&handle, I(2), REALS(0, 0), REALS(NO_BOUND, NO_BOUND), &ifail));
    add_rows(handle, 2, 3, REALS(1, 0, 1, 1, 1, 2), REALS(9, -NO_BOUND, 3), REALS(9, 1, NO_BOUND));
    SUCCEEDS(e04tcf_(&handle, "LC", I(1), I(1), &ifail, 2));
    CHECK_EQUAL(solve(handle, &answer), 51);
    CHECK_EQUAL(centralpath_infeasibility_ray(handle, 3, y), 0);
    CHECK(y[0] == 0 && y[1] < 0 && y[2] > 0 && y[1] + 2 * y[2] <= 1e-8 * y[2] && y[1] + 3 * y[2] > 0);
    CHECK_EQUAL(centralpath_infeasibility_ray(handle, 2, y), 5);
    CHECK_EQUAL(centralpath_infeasibility_ray(handle, 3, NULL), 6);
    CHECK_EQUAL(centralpath_infeasibility_ray(NULL, 3, y), 1);
    CHECK_EQUAL(centralpath_unbounded_ray(handle, 2, y), 3);
    SUCCEEDS(e04tdf_(&handle, "LC", I(2), R(0), R(5), &ifail, 2));
    CHECK_EQUAL(centralpath_infeasibility_ray(handle, 3, y), 3);
    free_handle(handle);
}

/* Maximise x1 + x2 with x >= 0 and -1 <= x1 - 2 x2 <= 1. */
static void unbounded(const char *method, const char *presolve) {
    void *handle = quiet_handle(2);
    Answer answer;
    double d[2];
    set_option(handle, method), set_option(handle, presolve), set_option(handle, "Task = Max");
    SUCCEEDS(e04ref_(&handle, I(2), REALS(1, 1), &ifail));
    SUCCEEDS(e04rhf_(&handle, I(2), REALS(0, 0), REALS(NO_BOUND, NO_BOUND), &ifail));
    add_rows(handle, 2, 1, REALS(1, -2), R(-1), R(1));
    CHECK_EQUAL(solve(handle, &answer), 52);
    CHECK_EQUAL(centralpath_unbounded_ray(handle, 2, d), 0);
    CHECK(d[1] > 0 && fabs(d[0] - 2 * d[1]) <= 1e-7 * d[1]);
    CHECK_EQUAL(centralpath_unbounded_ray(handle, -1, d), 5);
    CHECK_EQUAL(centralpath_unbounded_ray(handle, 2000000000, d), 5);
    CHECK_EQUAL(centralpath_unbounded_ray(handle, 2, NULL), 6);
    set_option(handle, "Task = Feasible Point");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(answer.rinfo[0] == 0 && answer.x[1] >= -1e-7 && fabs(answer.x[0] - 2 * answer.x[1]) <= 1 + 1e-7);
    free_handle(handle);
}

static void limits(const char *method) {
    void *handle = example();
    Answer answer;
    set_option(handle, method), set_option(handle, "LPIPM Iteration Limit = 2");
    CHECK_EQUAL(solve(handle, &answer), 22);
    CHECK_EQUAL(answer.stats[0], 2);
    set_option(handle, "LPIPM Iteration Limit = Default"), set_option(handle, "Time Limit = 1e-9");
    CHECK_EQUAL(solve(handle, &answer), 23);
    free_handle(handle);
}

/* No pair of doubles near 1e9 has a difference within 1e-8 of 0.1, which the rows and bounds ask for. */
static void unreachable_tolerance(const char *method) {
    void *handle = quiet_handle(3);
    Answer answer;
    set_option(handle, method), set_option(handle, "LPIPM Stop Tolerance = 1.2e-16");
    SUCCEEDS(e04ref_(&handle, I(3), REALS(1, -1, 0.3), &ifail));
    SUCCEEDS(e04rhf_(&handle, I(3), REALS(1e9, 1e9, 0), REALS(2e9, 2e9, 0), &ifail));
    add_rows(handle, 3, 1, REALS(1, -1, 1), R(0.1), R(0.1));
    Integer status = solve(handle, &answer);
    CHECK(status == 50 || status == 24);
    CHECK_NEAR(answer.rinfo[0], 0.1, 1e-5);
    free_handle(handle);
}

static int all_zero(const double *values, int first, int last) {
    for (int k = first; k <= last; k++)
        if (values[k - 1] != 0)
            return 0;
    return 1;
}

static void measures(void) {
    void *handle = example();
    Answer answer;
    const double *rinfo = answer.rinfo, *stats = answer.stats;
    set_option(handle, "LPIPM System Formulation = NE"), set_option(handle, "LPIPM Centrality Correctors = -2");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(rinfo[2] == 1 && rinfo[3] == 3 && all_zero(rinfo, 12, 100));
    CHECK(rinfo[4] < 1.1e-8 && rinfo[5] < 1.1e-8 && rinfo[6] < 1.1e-8 && rinfo[7] > 0 && rinfo[7] < 1e-7);
    CHECK(rinfo[9] > 0 && rinfo[9] <= 1 && rinfo[10] > 0 && rinfo[10] <= 1);
    CHECK(stats[0] > 0 && stats[1] <= 2 * stats[0] && stats[4] >= stats[0] && stats[12] > 0 && stats[13] > 0);
    CHECK(stats[16] == 2 && all_zero(stats, 6, 12) && all_zero(stats, 18, 100));

    set_option(handle, "LPIPM System Formulation = AS"), set_option(handle, "LPIPM Algorithm = SD");
    set_option(handle, "Stats Time = Yes");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(rinfo[2] == 0 && rinfo[3] == 4 && all_zero(rinfo, 5, 14) && all_zero(rinfo, 22, 100));
    CHECK(rinfo[14] < 1e-7 && rinfo[15] < 1e-7 && rinfo[18] > 1000 * rinfo[19] && rinfo[20] > 0);
    CHECK(stats[5] > 0 && stats[5] >= stats[6] + stats[8] && stats[8] > 0);
    free_handle(handle);
}

/* The errors are those of the returned point, also when presolve or simplex steps have found it. */
static void measures_without_an_iterate(const char *method, int first) {
    void *handle = example();
    Answer answer;
    const double *errors = &answer.rinfo[first - 1];
    set_option(handle, method), set_option(handle, "LP Crossover = Yes");
    set_option(handle, "LPIPM Stop Tolerance = 1e-4"), set_option(handle, "LPIPM Stop Tolerance 2 = 1e-4");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(errors[0] < 1e-14 && errors[1] < 1e-14 && errors[2] < 1e-14);
    add_rows(handle, N, 1, REALS(1, 0, 0, 0, 0, 0, 0), R(5), R(6));
    CHECK_EQUAL(solve(handle, &answer), 51);
    CHECK(answer.stats[0] == 0 && errors[0] > 1e-3 && errors[1] > 1e-3);
    free_handle(handle);
}

static double next_random(unsigned *state) { return (*state = *state * 1103515245 + 12345) / 4294967296.0; }

/* Whatever the outcome, and whichever stage found the point, an infinite bound has a multiplier of exactly zero. */
static void multipliers_of_infinite_bounds(const char *method, const char *option) {
    int faults = 0;
    for (unsigned seed = 1; seed <= 100; seed++) {
        unsigned state = seed * 2654435761u;
        double a[M * N], cost[N] = {0}, lower[N + M], upper[N + M];
        for (int k = 0; k < M * N; k++)
            a[k] = next_random(&state) < 0.35 ? next_random(&state) - 0.3 : 0;
        /* Zero is feasible, and the cost is made of multipliers with the right signs, many of them zero. */
        for (int k = 0; k < N + M; k++) {
            int sides = 4 * next_random(&state);
            double multiplier = next_random(&state) < 0.5 ? 0 : (sides & 1) - 0.7 * (sides >> 1);
            lower[k] = sides & 1 ? -next_random(&state) : -NO_BOUND;
            upper[k] = sides & 2 ? next_random(&state) : NO_BOUND;
            for (int j = 0; j < N; j++)
                cost[j] += multiplier * (k < N ? k == j : a[(k - N) * N + j]);
        }
        void *handle = quiet_handle(N);
        Answer answer;
        set_option(handle, method), set_option(handle, option);
        e04ref_(&handle, I(N), cost, I(0));
        e04rhf_(&handle, I(N), lower, upper, I(0));
        add_rows(handle, N, M, a, lower + N, upper + N);
        solve(handle, &answer);
        for (int k = 0; k < NNZU; k++)
            faults += fabs((k % 2 ? upper : lower)[k / 2]) == NO_BOUND && answer.u[k] != 0;
        free_handle(handle);
    }
    CHECK_EQUAL(faults, 0);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* Presolve is most of this solve, so the total would outlast the call if it counted that phase twice. */
static void total_time(void) {
    const Integer size = 20000;
    void *handle = quiet_handle(size);
    double *x = NAG_ALLOC(size, double), rinfo[100], stats[100];
    for (Integer j = 1; j <= size; j++) {
        e04tef_(&handle, &j, R(1), I(0));
        e04rjf_(&handle, I(1), R(j), R(NO_BOUND), I(1), I(1), &j, R(2), I(0), I(0));
    }
    set_option(handle, "Stats Time = Wall Clock");
    double start = now();
    SUCCEEDS(e04mtf_(&handle, &size, x, I(0), NULL, rinfo, stats, NULL, NULL, NULL, NULL, &ifail));
    CHECK(stats[5] <= now() - start && stats[5] >= stats[6] + stats[11] && stats[6] > 0);
    free(x);
    free_handle(handle);
}

static Integer call_with(void *handle, Integer nvar, Integer nnzu, Integer on_entry) {
    Answer answer;
    e04mtf_(&handle, &nvar, answer.x, &nnzu, answer.u, answer.rinfo, answer.stats, e04mtu_, NULL, NULL, NULL,
            &on_entry);
    return on_entry;
}

static void ifail_convention(void) {
    void *handle = example();
    x04aaf_(I(1), I(CAPTURE_UNIT));
    capture();
    CHECK_EQUAL(call_with(handle, N, 0, 0), 0);
    CHECK_EQUAL(call_with(handle, N, 3, 1), 5);
    CHECK(strcmp(captured(), "") == 0);
    capture();
    CHECK_EQUAL(call_with(handle, N, 3, -1), 5);
    CHECK_CONTAINS(captured(), " ** On entry, nnzu = 3.\n"
                               " ** nnzu does not match the size of the Lagrangian multipliers for constraints.\n"
                               " ** The correct value is either 0 or 28.\n"
                               " ** ABNORMAL EXIT from NAG Library routine e04mtf: IFAIL =     5\n"
                               " ** NAG soft failure - control returned\n");
#ifndef _WIN32
    capture();
    int status;
    if (fork() == 0) {
        call_with(handle, N + 1, 0, 0);
        _exit(0);
    }
    wait(&status);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 1);
    CHECK_CONTAINS(captured(), "IFAIL =     4\n ** NAG hard failure - execution terminated\n");
#endif
    x04aaf_(I(1), I(6));
    free_handle(handle);
}

static void other_problem_types(void) {
    void *handle = example();
    SUCCEEDS(e04rcf_(&handle, "int", I(1), I(3), &ifail, 3));
    CHECK_EQUAL(call_with(handle, N, 0, 1), 2);
    SUCCEEDS(e04rcf_(&handle, "cont", I(1), I(3), &ifail, 4));
    CHECK_EQUAL(call_with(handle, N, 0, 1), 0);
    SUCCEEDS(e04rff_(&handle, I(0), NULL, NULL, I(1), I(1), I(2), R(1), &ifail));
    CHECK_EQUAL(call_with(handle, N, 0, 1), 2);
    CHECK_EQUAL(QUIETLY(e04tef_(&handle, I(1), R(1), &ifail)), 3);
    free_handle(handle);
}

int main(void) {
    for (int m = 0; m < COUNT(methods); m++) {
        for (int p = 0; p < COUNT(presolves); p++) {
            infeasible(methods[m], presolves[p]);
            unbounded(methods[m], presolves[p]);
        }
        multipliers_of_infinite_bounds(methods[m], "LP Presolve = Full");
        multipliers_of_infinite_bounds(methods[m], "LP Crossover = Yes");
        multipliers_of_infinite_bounds(methods[m], "LPIPM Iteration Limit = 1");
        limits(methods[m]);
        measures_without_an_iterate(methods[m], m == 0 ? 5 : 15);
        unreachable_tolerance(methods[m]);
    }
    measures();
    total_time();
    ifail_convention();
    other_problem_types();
    return finish();
}
