/* The ways into the library. Each takes an LP of families.h, and gives its verdict and its point. */
#ifndef ROUTES_H
#define ROUTES_H

#include <centralpath.h>
#include <galahad_lpb.h>

#include "families.h"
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

/* `options` are pairs of a name and a value. Where bounds gave way, the verdict on the LP as it stands is infeasible. */
static Verdict by_model(const Lp *lp, const char *const *options, double *x) {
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
    for (; *options; options += 2)
        CHECK(!centralpath_model_set_option(model, options[0], options[1]));
    CHECK(!centralpath_model_solve(model, &status));
    CHECK(!centralpath_model_get_info(model, "bounds_gave_way", &gave_way));
    CHECK(status != CENTRALPATH_OPTIMAL || !centralpath_model_get_solution(model, x, NULL, NULL, NULL));
    centralpath_model_free(model);
    const Verdict found = verdict(status, CENTRALPATH_INFEASIBLE, CENTRALPATH_UNBOUNDED);
    return gave_way && found != UNFINISHED ? INFEASIBLE : found;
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

static Verdict by_e04mff(const Lp *lp, const char *const *options, double *x) {
    static double a[MOST * MOST], work[2 * (MOST + 1) * (MOST + 1) + 12 * MOST];
    double lower[2 * MOST], upper[2 * MOST], ax[MOST], duals[2 * MOST];
    Integer states[2 * MOST], iwork[2 * MOST + 3];
    for (; *options; options++)
        e04mhf_(*options, strlen(*options));
    for (int k = 0; k < lp->n * lp->m; k++)
        a[k] = lp->a[k % lp->m][k / lp->m];
    for (int k = 0; k < lp->n + lp->m; k++) {
        const int kind = k >= lp->n;
        lower[k] = lp->lower[kind][k - kind * lp->n], upper[k] = lp->upper[kind][k - kind * lp->n];
    }
    const int status = QUIETLY(e04mff_(&lp->n, &lp->m, a, &lp->m, lower, upper, lp->cost, states, x, I(0), R(0), ax,
                                       duals, iwork, I(COUNT(iwork)), work, I(COUNT(work)), &ifail));
    return status == 1 ? OPTIMAL : verdict(status, 3, 2);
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
} routes[] = {{"auto", by_model, {NULL}},
              {"no-crossover", by_model, {"crossover", "no"}},
              {"simplex", by_model, {"method", "simplex"}},
              {"simplex-unreduced", by_model, {"method", "simplex", "presolve", "no"}},
              {"e04mtf", by_e04mtf, {NULL}},
              {"e04mtf-self-dual", by_e04mtf, {"LPIPM Algorithm = SD"}},
              {"e04mtf-unreduced", by_e04mtf, {"LP Presolve = NO"}},
              {"lpb", by_lpb, {NULL}},
              {"lpb-crossover", by_lpb, {"crossover"}},
              {"e04mff", by_e04mff, {"Nolist", "Print Level = 0"}}};
enum { ROUTES = sizeof routes / sizeof *routes };

#endif
