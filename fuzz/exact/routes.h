/* The ways into the library. Each takes an LP of families.h, and gives its verdict and its point. */
#ifndef ROUTES_H
#define ROUTES_H

#include <centralpath.h>
#include <galahad_lpb.h>

#include "families.h"
#include "padded.h"
#include "suite.h"

static Verdict verdict(int status, int infeasible, int unbounded) {
    return status == 0 ? OPTIMAL : status == infeasible ? INFEASIBLE : status == unbounded ? UNBOUNDED : UNFINISHED;
}

static const double *by_rows(const Lp *lp) {
    static double a[MOST * MOST];
    for (int i = 0; i < lp->m; i++)
        memcpy(a + i * lp->n, lp->a[i], lp->n * sizeof *a);
    return a;
}

/* The LP that a warm start comes from: each upper bound of a column is higher by one, which opens what was closed. */
static const Lp *opened(const Lp *lp) {
    static Lp open;
    open = *lp;
    for (int j = 0; j < lp->n; j++)
        open.upper[0][j] += 1;
    return &open;
}

/* `options` are pairs of a name and a value. Where bounds gave way, the verdict on the LP as it stands is infeasible. */
static Verdict solve_model(const Lp *lp, const char *const *options, double *x, int is_warm, const char *padding) {
    static int32_t columns[MOST * MOST];
    int64_t starts[MOST + 1];
    centralpath_model *model;
    int status = -1;
    double gave_way = 0;
    for (int i = 0; i <= lp->m; i++)
        starts[i] = i * lp->n;
    for (int k = 0; k < lp->m * lp->n; k++)
        columns[k] = k % lp->n;
    CHECK(!centralpath_model_new(&model));
    CHECK(!centralpath_model_add_columns(model, lp->n, lp->cost, lp->lower[0], lp->upper[0], NULL, NULL, NULL));
    CHECK(!centralpath_model_add_rows(model, lp->m, lp->lower[1], lp->upper[1], starts, columns, by_rows(lp)));
    int32_t first[MOST];
    for (int k = 0; k < MOST; k++)
        first[k] = k;
    pad(model, lp, padding, first);
    for (; *options; options += 2)
        CHECK(!centralpath_model_set_option(model, options[0], options[1]));
    if (is_warm) {
        CHECK(!centralpath_model_set_column_bounds(model, lp->n, columns, lp->lower[0], opened(lp)->upper[0]));
        CHECK(!centralpath_model_solve(model, &status));
        CHECK(!centralpath_model_set_column_bounds(model, lp->n, columns, lp->lower[0], lp->upper[0]));
    }
    CHECK(!centralpath_model_solve(model, &status));
    CHECK(!centralpath_model_get_info(model, "bounds_gave_way", &gave_way));
    if (status == CENTRALPATH_OPTIMAL)
        unpad(model, x);
    centralpath_model_free(model);
    const Verdict found = verdict(status, CENTRALPATH_INFEASIBLE, CENTRALPATH_UNBOUNDED);
    return gave_way && found != UNFINISHED && !lp->is_clear_cut ? INFEASIBLE : found;
}

static Verdict by_model(const Lp *lp, const char *const *options, double *x) {
    return solve_model(lp, options, x, 0, NULL);
}

/* The one option names the padding. */
static Verdict by_padded_model(const Lp *lp, const char *const *options, double *x) {
    return solve_model(lp, options + 1, x, 0, options[0]);
}

static Verdict by_warm_model(const Lp *lp, const char *const *options, double *x) {
    return solve_model(lp, options, x, 1, NULL);
}

/* As the maximisation of minus the cost. */
static Verdict by_e04mtf(const Lp *lp, const char *const *options, double *x) {
    void *handle = quiet_handle(lp->n);
    double gain[MOST], rinfo[100], stats[100];
    for (int j = 0; j < lp->n; j++)
        gain[j] = -lp->cost[j];
    SUCCEEDS(e04ref_(&handle, &lp->n, gain, &ifail));
    SUCCEEDS(e04rhf_(&handle, &lp->n, lp->lower[0], lp->upper[0], &ifail));
    add_rows(handle, lp->n, lp->m, by_rows(lp), lp->lower[1], lp->upper[1]);
    CHECK(!set_option(handle, "Task = Maximize"));
    for (; *options; options++)
        CHECK(!set_option(handle, *options));
    const int status = QUIETLY(e04mtf_(&handle, &lp->n, x, I(0), NULL, rinfo, stats, NULL, NULL, NULL, NULL, &ifail));
    free_handle(handle);
    return verdict(status, 51, 52);
}

/* The arrays of NAG's routines outside the handle suite. The states last from one solve to the next. */
static struct {
    double a[MOST * MOST], lower[2 * MOST], upper[2 * MOST], duals[2 * MOST];
    double work[2 * (MOST + 1) * (MOST + 1) + 12 * MOST];
    Integer states[2 * MOST], iwork[2 * MOST + 3];
} nag;

static void load(const Lp *lp) {
    for (int k = 0; k < lp->n * lp->m; k++)
        nag.a[k] = lp->a[k % lp->m][k / lp->m];
    for (int k = 0; k < lp->n + lp->m; k++) {
        const int kind = k >= lp->n;
        nag.lower[k] = lp->lower[kind][k - kind * lp->n], nag.upper[k] = lp->upper[kind][k - kind * lp->n];
    }
}

/* Any option asks for a warm start. */
static Verdict by_e04mff(const Lp *lp, const char *const *options, double *x) {
    const char *settings[] = {"Nolist", "Print Level = 0", *options ? "Warm Start" : "Cold Start"};
    double ax[MOST];
    if (*options)
        by_e04mff(opened(lp), options + 1, x);
    for (int k = 0; k < COUNT(settings); k++)
        e04mhf_(settings[k], strlen(settings[k]));
    load(lp);
    const int status =
        QUIETLY(e04mff_(&lp->n, &lp->m, nag.a, &lp->m, nag.lower, nag.upper, lp->cost, nag.states, x, I(0), R(0), ax,
                        nag.duals, nag.iwork, I(COUNT(nag.iwork)), nag.work, I(COUNT(nag.work)), &ifail));
    return status == 1 ? OPTIMAL : verdict(status, 3, 2);
}

static Verdict by_e04mbf(const Lp *lp, const char *const *options, double *x) {
    (void)options;
    load(lp);
    const int status = QUIETLY(e04mbf_(I(1000), I(-1), &lp->n, &lp->m, I(lp->n + lp->m), &lp->m, nag.a, nag.lower,
                                       nag.upper, lp->cost, I(1), x, nag.states, R(0), nag.duals, nag.iwork,
                                       I(COUNT(nag.iwork)), nag.work, I(COUNT(nag.work)), &ifail));
    return verdict(status, 1, 2);
}

/* Any option asks for a warm start. */
static Verdict by_e04nqf(const Lp *lp, const char *const *options, double *x) {
    enum { LENGTH = 600 };
    static char cw[8 * LENGTH];
    static Integer iw[LENGTH], rows[MOST * MOST], starts[MOST + 1], elastic[2 * MOST];
    static double rw[LENGTH], values[2 * MOST];
    double cost[MOST], prices[MOST];
    if (*options) {
        by_e04nqf(opened(lp), options + 1, x);
    } else {
        memset(nag.states, 0, sizeof nag.states);
        memset(values, 0, sizeof values);
    }
    load(lp);
    memcpy(cost, lp->cost, sizeof cost);
    for (int k = 0; k < lp->n * lp->m; k++)
        rows[k] = k % lp->m + 1;
    for (int j = 0; j <= lp->n; j++)
        starts[j] = j * lp->m + 1;
    SUCCEEDS(e04npf_(cw, I(LENGTH), iw, I(LENGTH), rw, I(LENGTH), &ifail, 8));
    const int status = QUIETLY(e04nqf_(*options ? "W" : "C", e04nsh_, &lp->m, &lp->n, I(lp->n * lp->m), I(1), &lp->n,
                                       I(0), I(0), R(0), "        ", nag.a, rows, starts, nag.lower, nag.upper, cost,
                                       "        ", elastic, nag.states, values, prices, nag.duals, I(0), I(0), R(0),
                                       R(0), cw, I(LENGTH), iw, I(LENGTH), rw, I(LENGTH), cw, I(0), R(0), &ifail, 1, 8,
                                       8, 8, 8));
    memcpy(x, values, lp->n * sizeof *x);
    return verdict(status, 5, 6);
}

/* Any option turns the crossover on. */
static Verdict by_lpb(const Lp *lp, const char *const *options, double *x) {
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    double c[MOST], y[MOST] = {0}, z[MOST] = {0};
    int status, x_stat[MOST], c_stat[MOST];
    void *data;
    lpb_initialize(&data, &control, &status);
    control.crossover = *options != NULL;
    lpb_import(&control, &data, &status, lp->n, lp->m, "dense", 0, NULL, NULL, NULL);
    lpb_solve_lp(&data, &status, lp->n, lp->m, lp->cost, 0, lp->n * lp->m, by_rows(lp), lp->lower[1], lp->upper[1],
                 lp->lower[0], lp->upper[0], x, c, y, z, x_stat, c_stat);
    lpb_terminate(&data, &control, &inform);
    return verdict(status, -5, -7);
}

static const struct {
    const char *name;
    Verdict (*solve)(const Lp *, const char *const *, double *);
    const char *options[5];
    /* The Feasibility Tolerance of a routine whose manual defines a point within it as feasible. */
    double tolerance;
} routes[] = {{"auto", by_model, {NULL}, 0},
              {"no-crossover", by_model, {"crossover", "no"}, 0},
              {"simplex", by_model, {"method", "simplex"}, 0},
              {"simplex-unreduced", by_model, {"method", "simplex", "presolve", "no"}, 0},
              {"warm", by_warm_model, {NULL}, 0},
              {"tall", by_padded_model, {"tall"}, 0},
              {"wide", by_padded_model, {"wide"}, 0},
              {"blocks", by_padded_model, {"blocks"}, 0},
              {"e04mtf", by_e04mtf, {NULL}, 0},
              {"e04mtf-self-dual", by_e04mtf, {"LPIPM Algorithm = SD"}, 0},
              {"e04mtf-unreduced", by_e04mtf, {"LP Presolve = NO"}, 0},
              {"lpb", by_lpb, {NULL}, 0},
              {"lpb-crossover", by_lpb, {"crossover"}, 0},
              {"e04mff", by_e04mff, {NULL}, 1.0537e-8},
              {"e04mff-warm", by_e04mff, {"warm"}, 1.0537e-8},
              {"e04mbf", by_e04mbf, {NULL}, 1.0537e-8},
              {"e04nqf", by_e04nqf, {NULL}, 1e-6},
              {"e04nqf-warm", by_e04nqf, {"warm"}, 1e-6}};
enum { ROUTES = sizeof routes / sizeof *routes };

#endif
