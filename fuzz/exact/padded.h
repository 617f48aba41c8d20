/* Routes that pad an LP of families.h, without changing its answer, to a shape that has a method of its own. */
#ifndef PADDED_H
#define PADDED_H

#include <centralpath.h>

#include "families.h"
#include "suite.h"

enum { PADDING = 3000, BLOCK_SIDE = 40, BLOCK_ROW = 12 };

/* For each column of the model, the column of the LP that it adds to, and how often. */
static struct {
    int count, origin[MOST + PADDING];
    double weight[MOST + PADDING];
} padded;

static void add_row(centralpath_model *model, double lower, double upper, int count, int32_t *columns, const double *a) {
    CHECK(!centralpath_model_add_rows(model, 1, &lower, &upper, (int64_t[]){0, count}, columns, a));
}

static void add_column(centralpath_model *model, double cost, int count, int32_t *rows, const double *a) {
    CHECK(!centralpath_model_add_columns(model, 1, &cost, &(double){0}, &NONE, (int64_t[]){0, count}, rows, a));
}

/* Looser copies of the rows. */
static void make_tall(centralpath_model *model, const Lp *lp, int32_t *first) {
    for (int k = 0; k < PADDING && lp->m > 0; k++) {
        const int i = whole(0, lp->m - 1);
        const double lower = lp->lower[1][i], upper = lp->upper[1][i], room = whole(1, 99) / 100.0;
        add_row(model, lower <= -NONE ? lower : lower - room * (1 + fabs(lower)),
                upper >= NONE ? upper : upper + room * (1 + fabs(upper)), lp->n, first, lp->a[i]);
    }
}

/* Dearer copies of the columns, in a direction in which they have no bound. */
static void make_wide(centralpath_model *model, const Lp *lp, int32_t *first) {
    for (int k = 0; k < PADDING; k++) {
        const int j = whole(0, lp->n - 1), direction = lp->upper[0][j] >= NONE ? 1 : lp->lower[0][j] <= -NONE ? -1 : 0;
        double entries[MOST];
        for (int i = 0; i < lp->m; i++)
            entries[i] = direction * lp->a[i][j];
        add_column(model, direction * lp->cost[j] + whole(1, 99) / 100.0 * (1 + fabs(lp->cost[j])), lp->m, first, entries);
        padded.origin[padded.count] = j, padded.weight[padded.count++] = direction;
    }
}

/* Other LPs beside it, whose optimum is zero. */
static void add_blocks(centralpath_model *model, const Lp *lp, int32_t *first) {
    for (int k = 0; k < PADDING; k++) {
        add_column(model, whole(1, 9), 0, first, &NONE);
        padded.origin[padded.count] = 0, padded.weight[padded.count++] = 0;
    }
    for (int k = 0; k < PADDING; k++) {
        int32_t columns[BLOCK_ROW];
        double entries[BLOCK_ROW];
        for (int p = 0; p < BLOCK_ROW; p++) {
            columns[p] = lp->n + k / BLOCK_SIDE * BLOCK_SIDE + (k + 3 * p) % BLOCK_SIDE;
            entries[p] = (p % 2 ? 1 : -1) * whole(1, 99);
        }
        add_row(model, -whole(0, 1), 1, BLOCK_ROW, columns, entries);
    }
}

static const struct {
    const char *name;
    void (*pad)(centralpath_model *, const Lp *, int32_t *);
    /* What the log calls the method. */
    const char *method;
} paddings[] = {{"tall", make_tall, "working set"}, {"wide", make_wide, "working set"}, {"blocks", add_blocks, "blocks"}};
enum { PADDINGS = sizeof paddings / sizeof *paddings };

/* For each padding, how often it was used, and how often its method finished. */
static struct {
    long used, finished;
    int has_finished;
} reach[PADDINGS];

static void watch(const char *line, void *data) {
    const int k = *(int *)data;
    if (!reach[k].has_finished && strstr(line, paddings[k].method) && strstr(line, ": finished"))
        reach[k].has_finished = 1, reach[k].finished++;
}

/* `first` holds 0, 1, 2 and so on. */
static void pad(centralpath_model *model, const Lp *lp, const char *name, int32_t *first) {
    static int k;
    for (padded.count = 0; padded.count < lp->n; padded.count++)
        padded.origin[padded.count] = padded.count, padded.weight[padded.count] = 1;
    for (k = 0; name && k < PADDINGS; k++)
        if (!strcmp(name, paddings[k].name)) {
            paddings[k].pad(model, lp, first);
            reach[k].used++, reach[k].has_finished = 0;
            CHECK(!centralpath_model_set_log_callback(model, watch, &k));
            return;
        }
}

/* Adds the model's point to `x`, in the LP's own columns. */
static void unpad(centralpath_model *model, double *x) {
    static double all[MOST + PADDING];
    CHECK(!centralpath_model_get_solution(model, all, NULL, NULL, NULL));
    for (int j = 0; j < padded.count; j++)
        x[padded.origin[j]] += padded.weight[j] * all[j];
}

#endif
