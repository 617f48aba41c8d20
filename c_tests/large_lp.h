/* Flows on a grid, as LPs of any size, and their solution through each of the three interfaces. */
#ifndef LARGE_LP_H
#define LARGE_LP_H

#include <galahad_lpb.h>
#include <stdint.h>
#include <stdlib.h>

#include "suite.h"

/* Rows are equations, and indices start from 1. The arrays from `x` on are room for the results. */
typedef struct {
    int n, m, entries, *rows, *columns;
    double *values, *cost, *lower, *upper, *rhs;
    double *x, *duals, *activities;
    int *states;
} Network;

static inline void add_entry(Network *lp, int row, double value) {
    lp->rows[lp->entries] = row + 1;
    lp->columns[lp->entries] = lp->n + 1;
    lp->values[lp->entries++] = value;
    lp->rhs[row] += value * (1 + lp->n % 3);
}

/* An arc that loses some of its flow, or with `to` negative a supply. */
static inline void add_arc(Network *lp, int from, int to) {
    add_entry(lp, from, 1);
    if (to >= 0)
        add_entry(lp, to, -0.75 - lp->n % 5 / 16.0);
    lp->cost[lp->n] = 1 + lp->n * 37 % 101 / 8.0;
    lp->upper[lp->n] = 4 + lp->n % 7;
    lp->n++;
}

/* The factor of a cube is worth nested dissection, and the elimination tree of a line is a chain. */
static inline Network network(int length, int width, int height) {
    const int m = length * width * height, most = 4 * m;
    Network lp = {.m = m};
    double **reals[] = {&lp.values, &lp.cost, &lp.lower, &lp.upper, &lp.rhs, &lp.x, &lp.duals, &lp.activities};
    int **integers[] = {&lp.rows, &lp.columns, &lp.states};
    for (int k = 0; k < COUNT(reals); k++)
        *reals[k] = calloc(2 * (most + m), sizeof(double));
    for (int k = 0; k < COUNT(integers); k++)
        *integers[k] = calloc(2 * (most + m), sizeof(int));
    for (int node = 0; node < m; node++) {
        add_arc(&lp, node, -1);
        if (node % length + 1 < length)
            add_arc(&lp, node, node + 1);
        if (node / length % width + 1 < width)
            add_arc(&lp, node, node + length);
        if (node + length * width < m)
            add_arc(&lp, node, node + length * width);
    }
    return lp;
}

static inline void free_network(Network lp) {
    free(lp.values), free(lp.cost), free(lp.lower), free(lp.upper), free(lp.rhs), free(lp.x), free(lp.duals);
    free(lp.activities), free(lp.rows), free(lp.columns), free(lp.states);
}

/* A hash of every bit of the results. */
static inline uint64_t fingerprint(const Network *lp) {
    uint64_t hash = 0, bits;
    for (int k = 0; k < 2 * lp->n + lp->m; k++) {
        memcpy(&bits, k < lp->n ? &lp->x[k] : &lp->duals[k - lp->n], sizeof bits);
        hash = ((hash << 5 | hash >> 59) ^ bits) * 1099511628211u;
    }
    return hash;
}

/* Gives the ifail of the first call that fails. */
static inline Integer load(void *handle, const Network *lp) {
    if (!QUIETLY(e04ref_(&handle, &lp->n, lp->cost, &ifail)))
        if (!QUIETLY(e04rhf_(&handle, &lp->n, lp->lower, lp->upper, &ifail)))
            e04rjf_(&handle, &lp->m, lp->rhs, lp->rhs, &lp->entries, lp->rows, lp->columns, lp->values, I(0),
                    (ifail = 1, &ifail));
    return ifail;
}

static inline Integer solve_loaded(void *handle, Network *lp) {
    double rinfo[100], stats[100];
    return QUIETLY(e04mtf_(&handle, &lp->n, lp->x, I(2 * (lp->n + lp->m)), lp->duals, rinfo, stats, NULL, NULL, NULL,
                           NULL, &ifail));
}

static inline int by_e04mtf_with(Network *lp, const char *option, const char *other_option) {
    void *handle = quiet_handle(lp->n);
    CHECK_EQUAL(set_option(handle, option) + set_option(handle, other_option), 0);
    Integer status = load(handle, lp);
    status = status ? status : solve_loaded(handle, lp);
    free_handle(handle);
    return status;
}

/* Each route gives its convention's status. */
typedef int Route(Network *);

static inline int by_primal_dual(Network *lp) { return by_e04mtf_with(lp, "LPIPM Algorithm = PD", "LP Presolve = FULL"); }

static inline int by_self_dual(Network *lp) { return by_e04mtf_with(lp, "LPIPM Algorithm = SD", "LP Presolve = NO"); }

static inline int by_augmented_system(Network *lp) {
    return by_e04mtf_with(lp, "LPIPM System Formulation = AS", "LP Crossover = YES");
}

static inline int by_lpb(Network *lp) {
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    void *data;
    int status;
    lpb_initialize(&data, &control, &status);
    if (status < 0)
        return status;
    control.f_indexing = control.crossover = true;
    control.error = 0;
    lpb_import(&control, &data, &status, lp->n, lp->m, "coordinate", lp->entries, lp->rows, lp->columns, NULL);
    if (status >= 0)
        lpb_solve_lp(&data, &status, lp->n, lp->m, lp->cost, 0, lp->entries, lp->values, lp->rhs, lp->rhs, lp->lower,
                     lp->upper, lp->x, lp->activities, lp->duals + lp->n, lp->duals, lp->states, lp->states + lp->n);
    lpb_terminate(&data, &control, &inform);
    return status;
}

/* For small networks only. A weak minimum counts as a success. */
static inline int by_e04mfa(Network *lp) {
    const Integer n = lp->n, m = lp->m, lwork = 2 * n * n + 7 * n + 5 * m, liwork = 2 * n + 3;
    double *a = calloc(n * m + 2 * (n + m) + lwork, sizeof *a), rwsav[475];
    Integer *iwork = calloc(liwork, sizeof *iwork), lwsav[120], iwsav[610];
    char cwsav[80];
    ifail = -999;
    if (a && iwork) {
        double *lower = a + n * m, *upper = lower + n + m;
        for (int k = 0; k < lp->entries; k++)
            a[(lp->columns[k] - 1) * m + lp->rows[k] - 1] = lp->values[k];
        for (int k = 0; k < n + m; k++) {
            lower[k] = k < n ? lp->lower[k] : lp->rhs[k - n];
            upper[k] = k < n ? lp->upper[k] : lp->rhs[k - n];
        }
        memset(lp->x, 0, n * sizeof *lp->x);
        SUCCEEDS(e04wbf_("E04MFA", cwsav, I(1), lwsav, I(120), iwsav, I(610), rwsav, I(475), &ifail, 6, 80));
        e04mfa_(&n, &m, a, &m, lower, upper, lp->cost, lp->states, lp->x, I(0), R(0), lp->activities, lp->duals, iwork,
                &liwork, upper + n + m, &lwork, lwsav, iwsav, rwsav, (ifail = 1, &ifail));
    }
    free(a), free(iwork);
    return ifail == 1 ? 0 : ifail;
}

/* The fingerprint of a successful solve of a grid with the given sides. */
static inline uint64_t solved(Route *route, int length, int width, int height) {
    Network lp = network(length, width, height);
    CHECK_EQUAL(route(&lp), 0);
    uint64_t result = fingerprint(&lp);
    free_network(lp);
    return result;
}

#ifdef EMULATED
/* Large enough for the solver's threads. The cube below takes QEMU minutes. */
enum { LARGE = 15 };
#else
/* The side of a cube that is large enough for both the solver's threads and METIS. */
enum { LARGE = 23 };
#endif

static inline void limit_threads(Integer count) { SUCCEEDS(x06aaf_(&count, &ifail)); }

#endif
