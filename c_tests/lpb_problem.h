/* A small dense LP with its handle and results, for the tests of LPB. */
#ifndef LPB_PROBLEM_H
#define LPB_PROBLEM_H

#include "check.h"
#include "galahad_lpb.h"

#include <string.h>

#define INF INFINITY
enum { MOST = 4, UNWRITTEN = 99 };

struct problem {
    int n, m;
    double g[MOST], f, a[MOST * MOST], c_l[MOST], c_u[MOST], x_l[MOST], x_u[MOST];
};

static const struct problem manual_example = {
    3, 2, {1, 2, 0}, 1, {2, 1, 0, 0, 1, 1}, {1, 2}, {2, 2}, {-1, 3, -INF}, {1, INF, 2}};

struct run {
    void *data;
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    double x[MOST], c[MOST], y[MOST], z[MOST];
    int x_stat[MOST], c_stat[MOST];
};

/* Frees any handle of the run, and gives it a new one with default controls. */
static inline void restart(struct run *r) {
    int status;
    lpb_terminate(&r->data, &r->control, &r->inform);
    memset(r, 0, sizeof *r);
    for (int k = 0; k < MOST; k++)
        r->x_stat[k] = r->c_stat[k] = UNWRITTEN;
    lpb_initialize(&r->data, &r->control, &status);
}

/* Solves with the pattern and controls that the handle has. */
static inline int solve_again(struct run *r, const struct problem *p) {
    int status, ignored;
    lpb_solve_lp(&r->data, &status, p->n, p->m, p->g, p->f, p->m * p->n, p->a, p->c_l, p->c_u, p->x_l, p->x_u, r->x,
                 r->c, r->y, r->z, r->x_stat, r->c_stat);
    lpb_information(&r->data, &r->inform, &ignored);
    CHECK_EQUAL(r->inform.status, status);
    return status;
}

static inline int solve(struct run *r, const struct problem *p) {
    int status;
    lpb_import(&r->control, &r->data, &status, p->n, p->m, "dense", 0, NULL, NULL, NULL);
    CHECK_EQUAL(status, 0);
    return solve_again(r, p);
}

static inline bool file_has(const char *name, const char *text) {
    static char contents[8192];
    FILE *file = fopen(name, "r");
    if (!file)
        return false;
    contents[fread(contents, 1, sizeof contents - 1, file)] = 0;
    fclose(file);
    return strstr(contents, text);
}

static inline void read_specfile(struct run *r, const char *text) {
    FILE *file = fopen("lpb.spc", "w");
    fputs(text, file);
    fclose(file);
    lpb_read_specfile(&r->control, "lpb.spc");
    remove("lpb.spc");
}

#endif
