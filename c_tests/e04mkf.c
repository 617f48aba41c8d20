/* The handle suite's simplex solver: its answers, its printout, its options and its warm starts. */
#include "suite.h"

static void forbidden(void **handle, const double *rinfo, const double *stats, Integer *iuser, double *ruser,
                      void **cpuser, Integer *inform) {
    (void)handle, (void)rinfo, (void)stats, (void)iuser, (void)ruser, (void)cpuser, (void)inform;
    CHECK(!"the monitor is never called");
}

/* Room for one more variable and one more row than the example has. */
typedef struct {
    double x[N + 1], u[NNZU + 4], rinfo[100], stats[100];
} Vertex;

static Integer simplex(void *handle, Vertex *v) {
    Integer info[100];
    SUCCEEDS(e04rwf_(&handle, "PINFO", I(1), I(100), info, &ifail, 5));
    memset(v, 0, sizeof *v);
    return QUIETLY(e04mkf_(&handle, &info[0], v->x, &info[10], v->u, v->rinfo, v->stats, forbidden, NULL, NULL, NULL, &ifail));
}

static Integer read_basis(void *handle, Integer *states) {
    return QUIETLY(e04rwf_(&handle, "Basis", I(1), I(100), states, &ifail, 5));
}

static Integer store_basis(void *handle, Integer length, Integer *states) {
    return QUIETLY(e04rwf_(&handle, "Basis", I(0), &length, states, &ifail, 5));
}

static void *warm_example(void) {
    void *handle = example();
    CHECK_EQUAL(set_option(handle, "Simplex Warm Start = Yes"), 0);
    return handle;
}

static void the_published_example(void) {
    void *handle = example();
    Vertex v;
    set_option(handle, "LPIPM Monitor Frequency = 1"), set_option(handle, "LPIPM Iteration Limit = 1");
    set_option(handle, "Print File = 42"), set_option(handle, "Print Level = 1");
    set_option(handle, "Print Options = No"), set_option(handle, "Print Solution = Yes");
    capture();
    CHECK_EQUAL(simplex(handle, &v), 0);
    CHECK_CONTAINS(captured(), " E04MK, Simplex method for LP problems\n Status: converged, an optimal solution found\n"
                               " Final objective value         2.359648E-02\n\n Primal variables:\n");
    for (int j = 0; j < N; j++)
        CHECK_NEAR(v.x[j], example_x[j], 1e-12);
    CHECK_NEAR(v.rinfo[0], example_optimum, 1e-14), CHECK_NEAR(v.rinfo[1], example_optimum, 1e-14);
    CHECK_NEAR(v.u[0], 0.330098, 1e-6), CHECK_NEAR(v.u[5], 0.0909967, 1e-7), CHECK_NEAR(v.u[2 * N + 1], 1.43111, 1e-5);
    CHECK(v.u[1] == 0 && v.u[8] == 0 && v.u[9] == 0 && v.u[2 * N + 2] == 0 && v.u[2 * N + 3] == 0 && v.stats[0] > 0);

    set_option(handle, "Defaults"), set_option(handle, "Print File = 42"), set_option(handle, "Stats Time = Yes");
    capture();
    CHECK_EQUAL(simplex(handle, &v), 0);
    const char *log = captured();
    CHECK_CONTAINS(log, "Simplex Warm Start            =                  No     * d");
    CHECK_CONTAINS(log, " simplex it|");
    CHECK(!strstr(log, "Lpipm") && !strstr(log, "MCC") && v.stats[5] > 0);
    CHECK(!strstr(described(handle, "Options"), "Simplex"));
    free_handle(handle);
}

static void each_ending_has_its_code(void) {
    void *handle = example();
    Vertex v;
    Answer interior;
    double ray[N];
    set_option(handle, "Simplex Iteration Limit = 1");
    CHECK(simplex(handle, &v) == 22 && v.stats[0] == 1);
    set_option(handle, "Simplex Iteration Limit = Default"), set_option(handle, "Time Limit = 1e-30");
    CHECK_EQUAL(simplex(handle, &v), 23);
    set_option(handle, "Time Limit = Default"), set_option(handle, "Task = Max");
    CHECK(simplex(handle, &v) == 0 && solve(handle, &interior) == 0);
    CHECK_NEAR(v.rinfo[0], interior.rinfo[0], 1e-8);
    set_option(handle, "Task = Feasible Point");
    CHECK(simplex(handle, &v) == 0 && v.rinfo[0] == 0);

    set_option(handle, "Task = Max");
    SUCCEEDS(e04tcf_(&handle, "LC", I(M), INTEGERS(1, 2, 3, 4, 5, 6, 7), &ifail, 2));
    CHECK(simplex(handle, &v) == 52 && centralpath_unbounded_ray(handle, N, ray) == 0);
    SUCCEEDS(e04tbf_(&handle, "LC", I(1), I(1), &ifail, 2));
    SUCCEEDS(e04tdf_(&handle, "LC", I(1), R(-9), R(-0.28 - 1e-7), &ifail, 2));
    CHECK(simplex(handle, &v) == 51 && centralpath_infeasibility_ray(handle, M, ray) == 0);
    set_option(handle, "Simplex Primal Feasibility Tol = 1e-6");
    CHECK_EQUAL(simplex(handle, &v), 0);

    CHECK_EQUAL(QUIETLY(e04mkf_(&handle, I(1), v.x, I(0), NULL, v.rinfo, v.stats, e04mku_, NULL, NULL, NULL, &ifail)), 4);
    CHECK_EQUAL(QUIETLY(e04mkf_(&handle, I(N), v.x, I(1), v.u, v.rinfo, v.stats, NULL, NULL, NULL, NULL, &ifail)), 5);
    CHECK_EQUAL(QUIETLY(e04mkf_(&handle, I(N), NULL, I(0), NULL, v.rinfo, v.stats, NULL, NULL, NULL, NULL, &ifail)), 6);
    SUCCEEDS(e04rcf_(&handle, "Integer", I(1), I(1), &ifail, 7));
    CHECK_EQUAL(simplex(handle, &v), 2);
    free_handle(handle);
    CHECK_EQUAL(QUIETLY(e04mkf_(&handle, I(N), v.x, I(0), NULL, v.rinfo, v.stats, NULL, NULL, NULL, NULL, &ifail)), 1);
}

static void a_basis_moves_between_handles_and_any_is_repaired(void) {
    void *first = example(), *second = warm_example();
    Integer states[100], again[100];
    Vertex v;
    CHECK(read_basis(first, states) == 3 && simplex(first, &v) == 0 && read_basis(first, states) == 0);
    CHECK(memcmp(states, INTEGERS(1, 1, 2, 2, 0, 0, 0), N * sizeof *states) == 0);
    CHECK(simplex(first, &v) == 0 && v.stats[0] > 0);
    CHECK_EQUAL(store_basis(second, N + M, states), 0);

    CHECK_EQUAL(store_basis(second, N + M + 1, states), 5);
    memcpy(again, states, sizeof again), again[0] = 0, again[N] = 5;
    CHECK_EQUAL(store_basis(second, N + M, again), 7);
    CHECK(read_basis(second, again) == 0 && memcmp(states, again, (N + M) * sizeof *states) == 0);
    CHECK(simplex(second, &v) == 0 && v.stats[0] == 0);

    for (Integer state = -1; state <= 4; state++) {
        for (int k = 0; k < N + M; k++)
            states[k] = state;
        CHECK(store_basis(second, N + M, states) == 0 && simplex(second, &v) == 0);
        CHECK_NEAR(v.rinfo[0], example_optimum, 1e-14);
    }
    free_handle(first), free_handle(second);
}

static void edit(void *handle, int step) {
    Integer nvar;
    switch (step) {
    case 0: SUCCEEDS(e04tef_(&handle, I(7), R(0.05), &ifail)); break;
    case 1: SUCCEEDS(e04tjf_(&handle, I(6), I(1), R(0.71), &ifail)); break;
    case 2: SUCCEEDS(e04tcf_(&handle, "LC", I(1), I(2), &ifail, 2)); break;
    case 3: SUCCEEDS(e04taf_(&handle, I(1), &nvar, &ifail)); break;
    case 4: add_rows(handle, N + 1, 1, REALS(1, 0, 0, 0, 0, 0, 1, 0), REALS(-9), REALS(9)); break;
    case 5: SUCCEEDS(e04tbf_(&handle, "LC", I(1), I(2), &ifail, 2)); break;
    /* From here on the basis must change. */
    case 6: SUCCEEDS(e04tcf_(&handle, "X", I(1), I(6), &ifail, 1)); break;
    case 7: SUCCEEDS(e04tbf_(&handle, "X", I(1), I(6), &ifail, 1)); break;
    case 8: SUCCEEDS(e04tdf_(&handle, "X", I(7), R(5), R(6), &ifail, 1)); break;
    default: SUCCEEDS(e04tdf_(&handle, "X", I(7), R(0), R(6), &ifail, 1));
    }
}

static void the_basis_lasts_through_the_editing_routines(void) {
    void *warm = warm_example(), *cold = example();
    Integer states[100];
    Vertex found, expected;
    Answer interior;
    set_option(warm, "LP Crossover = Yes");
    CHECK_EQUAL(solve(warm, &interior), 0);
    for (int step = 0; step < 10; step++) {
        edit(warm, step), edit(cold, step);
        CHECK_EQUAL(read_basis(warm, states), 0);
        CHECK((step != 2 || states[N + 1] == -1) && (step != 4 || (states[N] == 4 && states[N + M + 1] == 0)));
        Integer ending = simplex(cold, &expected);
        CHECK_EQUAL(simplex(warm, &found), ending);
        CHECK(ending == (step == 8 ? 51 : 0) && (step > 5 || found.stats[0] == 0));
        if (ending == 0)
            CHECK_NEAR(found.rinfo[0], expected.rinfo[0], 1e-13);
    }
    free_handle(warm), free_handle(cold);
}

static void an_unknown_simplex_option_is_a_warning(void) {
    void *handle = example();
    Integer unit = -1, most = 0, type;
    x04aaf_(I(0), &unit), x04aaf_(I(1), I(CAPTURE_UNIT));
    capture();
    ifail = 0;
    e04zmf_(&handle, "Simplex Magic = 3", &ifail, 17);
    CHECK(ifail == 0 && set_option(handle, "simplexquiet = 1") == 0 && set_option(handle, "Simplex Strategy = Odd") == 0);
    CHECK(set_option(handle, "Simplex Warm Start = 7") == 17 && set_option(handle, "Magic Simplex = 3") == 11);

    FILE *file = fopen("e04mkf.opt", "w");
    fputs("Begin\n Simplex A = 1\n Simplex Iteration Limit = 9\n Simplex B = 2\nEnd\n", file), fclose(file);
    SUCCEEDS(x04acf_(I(43), "e04mkf.opt", I(0), &ifail, 10));
    SUCCEEDS(e04zpf_(&handle, I(43), &ifail));
    x04adf_(I(43), I(-1)), remove("e04mkf.opt"), x04aaf_(I(1), &unit);
    CHECK(!strcmp(captured(), " ** e04zmf: Warning: the setting 'Simplex Magic = 3' is unknown, and is ignored.\n"
                              " ** e04zpf: Warning: the setting 'Simplex A = 1' is unknown, and is ignored (and\n"
                              " ** 1 more).\n"));
    SUCCEEDS(e04znf_(&handle, "Simplex Iteration Limit", &most, R(0), (char[8]){0}, &type, &ifail, 23, 8));
    CHECK_EQUAL(most, 9);
    free_handle(handle);
}

static void the_cl_form(void) {
    void *handle = example();
    NagError fail;
    Vertex v;
    INIT_FAIL(fail);
    nag_opt_handle_opt_set(handle, "Simplex Magic = 3", &fail);
    CHECK_EQUAL(fail.code, NE_NOERROR);
    nag_opt_handle_solve_lp_simplex(handle, N, v.x, 0, NULL, v.rinfo, v.stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK_EQUAL(fail.code, NE_NOERROR), CHECK_NEAR(v.rinfo[0], example_optimum, 1e-14);
    SUCCEEDS(e04tdf_(&handle, "X", I(7), R(5), R(6), &ifail, 1));
    e04mkc(handle, N, v.x, NNZU, v.u, v.rinfo, v.stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK_EQUAL(fail.code, NE_INFEASIBLE);
    free_handle(handle);
}

int main(void) {
    the_published_example();
    each_ending_has_its_code();
    a_basis_moves_between_handles_and_any_is_repaired();
    the_basis_lasts_through_the_editing_routines();
    an_unknown_simplex_option_is_a_warning();
    the_cl_form();
    return finish();
}
