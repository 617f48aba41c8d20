/* The fuzzers' targets that are C programs. Each has the library read a file, and solves with whatever is accepted.
 * A check fails at an internal error, or at a result that breaks the target's rule. */
#define _GNU_SOURCE
#include <stdbool.h>
#include <sys/mman.h>

#include "large_lp.h"
#include "process.h"

enum { ROOM = 1 << 14, UNIT = 50, INTERNAL_ERROR = -99, LPB_INTERNAL_ERROR = -50 };

static char path[64];
static Network lp;

static void open_input(void) { SUCCEEDS(x04acf_(I(UNIT), path, I(0), &ifail, strlen(path))); }

static void check_solve(void *handle, Network *room) {
    Integer status = solve_loaded(handle, room);
    CHECK(status != INTERNAL_ERROR && status != -999);
    for (int j = 0; status == 0 && j < room->n; j++)
        CHECK(isfinite(room->x[j]));
}

/* The length of the input picks the options. */
static void model(size_t length) {
    static double x[ROOM], duals[4 * ROOM];
    void *handle = NULL;
    Integer info[100];
    if (QUIETLY(e04saf_(&handle, path, "MPS", info, &ifail, strlen(path), 3))) {
        CHECK(ifail != INTERNAL_ERROR && handle == NULL);
        return;
    }
    set_option(handle, "Print Level = 0");
    set_option(handle, length & 1 ? "LPIPM Algorithm = SD" : "LPIPM Algorithm = PD");
    set_option(handle, length & 2 ? "LP Presolve = NO" : "LP Presolve = FULL");
    set_option(handle, length & 4 ? "LP Crossover = NO" : "LP Crossover = YES");
    check_solve(handle, &(Network){.n = info[0], .m = info[10] / 2 - info[0], .x = x, .duals = duals});
    free_handle(handle);
}

static void handle_options(void) {
    void *handle = quiet_handle(lp.n);
    open_input();
    const Integer status = QUIETLY(e04zpf_(&handle, I(UNIT), &ifail));
    x04adf_(I(UNIT), I(0));
    CHECK(status != INTERNAL_ERROR && load(handle, &lp) == 0);
    /* A unit of its own would become a file. */
    set_option(handle, "Print File = 6"), set_option(handle, "Monitoring File = -1");
    if (status == 0)
        check_solve(handle, &lp);
    free_handle(handle);
}

static void dense_options(void) {
    Integer inform, states[4] = {0}, iwork[7];
    double work[40], x[2] = {0};
    e04mhf_("Defaults", 8);
    open_input();
    e04mgf_(I(UNIT), &inform);
    x04adf_(I(UNIT), I(0));
    e04mhf_("Monitoring File = -1", 20);
    const Integer status = QUIETLY(e04mff_(I(2), I(2), REALS(1, 3, 2, -1), I(2), REALS(0, 0, -1e20, 1),
                                           REALS(3, 1e20, 4, 9), REALS(-1, -1), states, x, I(0), R(0), REALS(0, 0),
                                           REALS(0, 0, 0, 0), iwork, I(COUNT(iwork)), work, I(COUNT(work)), &ifail));
    CHECK(inform != INTERNAL_ERROR && status >= 0 && isfinite(x[0] + x[1]));
}

static void struct_options(void) {
    Nag_E04_Opt options;
    NagError fail;
    double x[2] = {0}, objective;
    INIT_FAIL(fail);
    e04xxc(&options);
    e04xyc("e04mfc", path, &options, Nag_TRUE, "stdout", &fail);
    CHECK(fail.code != NE_INTERNAL_ERROR);
    strcpy(options.outfile, "stdout");
    e04mfc(2, 2, REALS(1, 2, 3, -1), 2, REALS(0, 0, -1e20, 1), REALS(3, 1e20, 4, 9), REALS(-1, -1), x, &objective,
           &options, NULL, &fail);
    CHECK(fail.code != NE_INTERNAL_ERROR && isfinite(x[0] + x[1]));
    e04xzc(&options, "all", &fail);
}

static void sparse_options(void) {
    enum { LENGTH = 600 };
    static char cw[8 * LENGTH];
    static Integer iw[LENGTH];
    static double rw[LENGTH];
    static const char *const files[] = {"Print File = 6", "Summary File = 6", "Solution File = 6"};
    Integer states[4] = {0}, rows[] = {1, 2, 1, 2}, starts[] = {1, 3, 5}, elastic[] = {0, 1, 2, 3};
    double x[4] = {0};
    SUCCEEDS(e04npf_(cw, I(LENGTH), iw, I(LENGTH), rw, I(LENGTH), &ifail, 8));
    open_input();
    CHECK(QUIETLY(e04nrf_(I(UNIT), cw, iw, rw, &ifail, 8)) != INTERNAL_ERROR);
    x04adf_(I(UNIT), I(0));
    SUCCEEDS(e04nsf_("Nolist", cw, iw, rw, &ifail, 6, 8));
    for (int k = 0; k < COUNT(files); k++)
        SUCCEEDS(e04nsf_(files[k], cw, iw, rw, &ifail, strlen(files[k]), 8));
    const Integer status = QUIETLY(e04nqf_(
        "C", e04nsh_, I(2), I(2), I(4), I(1), I(2), I(0), I(0), R(0), "        ", REALS(1, 3, 2, -1), rows, starts,
        REALS(0, 0, -1e20, 1), REALS(3, 1e20, 4, 9), REALS(-1, -1), "        ", elastic, states, x, REALS(0, 0),
        REALS(0, 0, 0, 0), I(0), I(0), R(0), R(0), cw, I(LENGTH), iw, I(LENGTH), rw, I(LENGTH), (char[8]){0}, I(0), R(0),
        &ifail, 1, 8, 8, 8, 8));
    CHECK(status >= 0 && isfinite(x[0] + x[1]));
}

static void specfile(void) {
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    void *data;
    int status;
    lpb_initialize(&data, &control, &status);
    lpb_read_specfile(&control, path);
    /* The solve writes no files. */
    control.error = control.out = 6;
    control.generate_sif_file = control.generate_qplib_file = false;
    control.f_indexing = true;
    memset(lp.x, 0, lp.n * sizeof *lp.x);
    memset(lp.duals, 0, (lp.n + lp.m) * sizeof *lp.duals);
    lpb_import(&control, &data, &status, lp.n, lp.m, "coordinate", lp.entries, lp.rows, lp.columns, NULL);
    if (status >= 0)
        lpb_solve_lp(&data, &status, lp.n, lp.m, lp.cost, 0, lp.entries, lp.values, lp.rhs, lp.rhs, lp.lower, lp.upper,
                     lp.x, lp.activities, lp.duals + lp.n, lp.duals, lp.states, lp.states + lp.n);
    lpb_terminate(&data, &control, &inform);
    CHECK(status != LPB_INTERNAL_ERROR && status != -1 && (status != 0 || isfinite(lp.x[0])));
}

bool holds(const char *target, const char *input, size_t length) {
    static int file = -1;
    if (file < 0) {
        file = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
        lp = network(2, 2, 1);
    }
    CHECK(pwrite(file, input, length, 0) == (ssize_t)length && !ftruncate(file, length));
    if (!strcmp(target, "handle_options"))
        handle_options();
    else if (!strcmp(target, "dense_options"))
        dense_options();
    else if (!strcmp(target, "struct_options"))
        struct_options();
    else if (!strcmp(target, "sparse_options"))
        sparse_options();
    else if (!strcmp(target, "specfile"))
        specfile();
    else
        model(length);
    return !checks_failed;
}
