/* e04mtf with MUMPS, in a host that starts MPI itself. */
#define _POSIX_C_SOURCE 200809L
#include "ranks.h"
#include "suite.h"

#include <sys/resource.h>

#define MUMPS "LPIPM Linear Solver = MUMPS"

/* Solves with each back end, and checks that they end alike and that the ranks agree. */
static void compare(void *handle, Integer expected, double tolerance) {
    Answer built_in, mumps;
    CHECK_EQUAL(set_option(handle, "LPIPM Linear Solver = Built-in"), 0);
    CHECK_EQUAL(solve(handle, &built_in), expected);
    CHECK_EQUAL(set_option(handle, MUMPS), 0);
    CHECK_EQUAL(solve(handle, &mumps), expected);
    CHECK(is_as_on_rank_0(&mumps, sizeof mumps));
    CHECK(expected == 23 || mumps.stats[0] > 0);
    for (int j = 0; j < N; j++)
        CHECK_NEAR(mumps.x[j], built_in.x[j], tolerance);
}

static void *configured(const char *method, const char *system) {
    void *handle = example();
    CHECK_EQUAL(set_option(handle, method), 0);
    CHECK_EQUAL(set_option(handle, system), 0);
    CHECK_EQUAL(set_option(handle, "LP Presolve = No"), 0);
    return handle;
}

static void outcomes(const char *method, const char *system) {
    void *handle = configured(method, system);
    compare(handle, 0, 1e-7);
    set_option(handle, "LP Crossover = Yes");
    compare(handle, 0, 1e-12);
    Integer basis[N + M];
    SUCCEEDS(e04rwf_(&handle, "BASIS", I(1), I(N + M), basis, &ifail, 5));
    CHECK(is_as_on_rank_0(basis, sizeof basis));
    set_option(handle, "LPIPM Iteration Limit = 2");
    compare(handle, 22, 1e-7);
    set_option(handle, "Time Limit = 1e-9");
    compare(handle, 23, 1e-7);
    free_handle(handle);

    /* The first row makes this sum -0.13. */
    handle = configured(method, system);
    add_rows(handle, N, 1, REALS(1, 1, 1, 1, 1, 1, 1), REALS(0), REALS(NO_BOUND));
    for (int k = 0; k < 2; k++) {
        double x[N], rinfo[100], stats[100];
        CHECK_EQUAL(QUIETLY(e04mtf_(&handle, I(N), x, I(0), NULL, rinfo, stats, NULL, NULL, NULL, NULL, &ifail)), 51);
        CHECK(is_as_on_rank_0(x, sizeof x) && stats[0] > 0);
        set_option(handle, MUMPS);
    }
    free_handle(handle);
}

typedef struct {
    int calls, stopping_rank;
    double x[N];
} Watch;

/* Solves another LP on all ranks, and at its second call stops the solve from one of them. */
static void monitor(void **handle, const double *rinfo, const double *stats, Integer *iuser, double *ruser,
                    void **cpuser, Integer *inform) {
    (void)stats, (void)iuser, (void)ruser;
    Watch *watch = *cpuser;
    SUCCEEDS(e04rxf_(handle, "X", I(1), I(N), watch->x, &ifail, 1));
    CHECK(is_as_on_rank_0(watch->x, sizeof watch->x) && is_as_on_rank_0(rinfo, 100 * sizeof *rinfo));
    void *other = example();
    compare(other, 0, 1e-7);
    free_handle(other);
    if (++watch->calls == 2 && rank() == watch->stopping_rank)
        *inform = -1;
}

static void one_rank_stops(const char *method, int stopping_rank) {
    void *handle = configured(method, MUMPS);
    Watch watch = {.stopping_rank = stopping_rank};
    Answer answer;
    set_option(handle, "LPIPM Monitor Frequency = 1");
    CHECK_EQUAL(solve_watched(handle, &answer, monitor, &watch), 20);
    CHECK(watch.calls == 2 && is_as_on_rank_0(&answer, sizeof answer));
    free_handle(handle);
}

static void one_rank_errs(int erring_rank) {
    void *handle = example();
    Answer a;
    set_option(handle, MUMPS);
    double *x = rank() == erring_rank ? NULL : a.x;
    CHECK_EQUAL(QUIETLY(e04mtf_(&handle, I(N), x, I(0), NULL, a.rinfo, a.stats, NULL, NULL, NULL, NULL, &ifail)), 6);
    compare(handle, 0, 1e-7);
    if (rank() == erring_rank)
        SUCCEEDS(e04tef_(&handle, I(1), R(5), &ifail));
    CHECK_EQUAL(solve(handle, &a), 6);
    free_handle(handle);
}

static rlim_t address_space(void) {
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK_EQUAL(fscanf(file, "%lu", &pages), 1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE);
}

/* A random sparse matrix has a dense factor: here about 200 MB, of which one rank cannot hold its share. */
static void one_rank_lacks_memory(int poor_rank) {
    enum { ROWS = 10000, PER_ROW = 8, ENTRIES = ROWS * PER_ROW, SPARE_BYTES = 40 << 20 };
    static Integer rows[ENTRIES], columns[ENTRIES];
    static double ones[ENTRIES], zeros[ROWS], x[ROWS];
    srand(1);
    for (int k = 0; k < ENTRIES; k++) {
        rows[k] = k / PER_ROW + 1;
        columns[k] = k % PER_ROW * (ROWS / PER_ROW) + rand() % (ROWS / PER_ROW) + 1;
        ones[k] = 1;
    }
    void *handle = quiet_handle(ROWS);
    SUCCEEDS(e04rhf_(&handle, I(ROWS), zeros, ones, &ifail));
    SUCCEEDS(e04rjf_(&handle, I(ROWS), ones, ones, I(ENTRIES), rows, columns, ones, I(0), &ifail));
    set_option(handle, MUMPS);
    set_option(handle, "LP Presolve = No");
    set_option(handle, "LPIPM System Formulation = NE");
    struct rlimit usual;
    getrlimit(RLIMIT_AS, &usual);
    if (rank() == poor_rank)
        setrlimit(RLIMIT_AS, &(struct rlimit){address_space() + SPARE_BYTES, usual.rlim_max});
    Answer a;
    Integer status = 1;
    e04mtf_(&handle, I(ROWS), x, I(0), NULL, a.rinfo, a.stats, NULL, NULL, NULL, NULL, &status);
    setrlimit(RLIMIT_AS, &usual);
    CHECK_EQUAL(status, -999);
    free_handle(handle);
}

static void only_rank_0_prints(void) {
    void *handle = example();
    Answer a;
    set_option(handle, MUMPS);
    set_option(handle, "LPIPM Iteration Limit = 1");
    for (int level = 0; level <= 1; level++) {
        /* First the message of a soft failure alone, then the log alone. */
        set_option(handle, level ? "Print Level = 2" : "Print Level = 0");
        divert();
        e04mtf_(&handle, I(N), a.x, I(0), NULL, a.rinfo, a.stats, NULL, NULL, NULL, NULL, I(level ? 1 : -1));
        CHECK_EQUAL(printed() > 0, rank() == 0);
    }
    divert();
    set_option(handle, "Print Level = 0");
    solve(handle, &a);
    CHECK_EQUAL(printed(), 0);
    free_handle(handle);
}

int main(void) {
    const char *methods[] = {"LPIPM Algorithm = PD", "LPIPM Algorithm = SD"};
    MPI_Init(NULL, NULL);
    for (int k = 0; k < 2; k++) {
        one_rank_lacks_memory(k);
        outcomes(methods[k], "LPIPM System Formulation = NE");
        outcomes(methods[k], "LPIPM System Formulation = AS");
        one_rank_stops(methods[k], 0);
        one_rank_stops(methods[k], 1);
        one_rank_errs(k);
    }
    only_rank_0_prints();
    MPI_Finalize();

    void *handle = example();
    Answer answer;
    CHECK_EQUAL(solve(handle, &answer), 0);
    set_option(handle, MUMPS);
    CHECK_EQUAL(solve(handle, &answer), 6);
    free_handle(handle);
    return finish();
}
