/* Wherever memory runs out in the library's own functions, the call gives its code and the model is as it was. */
#define _GNU_SOURCE
#include "model.h"
#include "process.h"
#include "refusal.h"

enum { LINES = 1500, MOST = 4 * LINES };

static double ones[MOST], zeros[MOST];
static int64_t pairs[LINES + 1];
/* 0, 1, 1, 2, 2, ... and 0, 1, 2, ... */
static int32_t neighbours[MOST], rising[MOST], sides[MOST];

/* A checksum of the data, read through a copy so that the model's waiting edits go on waiting. */
static uint64_t digest(centralpath_model *model) {
    static struct {
        int64_t rows, columns, start[MOST];
        double cost[MOST], bounds[4][MOST], value[2 * MOST];
        int32_t row[2 * MOST];
        char name[8];
    } data;
    centralpath_model *copy;
    uint64_t sum = 0;
    memset(&data, 0, sizeof data);
    OK(copy(model, &copy)), OK(get_size(copy, &data.rows, &data.columns, NULL));
    OK(get_objective(copy, NULL, NULL, data.cost)), OK(get_matrix(copy, data.start, data.row, data.value));
    OK(get_bounds(copy, data.bounds[0], data.bounds[1], data.bounds[2], data.bounds[3]));
    if (data.rows > LINES)
        OK(get_row_name(copy, LINES, data.name, sizeof data.name, NULL));
    OK(free(copy));
    for (size_t k = 0; k < sizeof data; k++)
        sum = sum * 1000003 + ((unsigned char *)&data)[k];
    return sum;
}

static int failures;

/* Refuses the call's first large request, then a later one, and so on until it gets through. */
#define SURVIVES(call)                                                                      \
    for (long limit = 1, before = digest(model), code;; limit += 1 + limit / 4) {           \
        countdown = limit;                                                                  \
        code = centralpath_model_##call;                                                    \
        countdown = 0;                                                                      \
        if (code == CENTRALPATH_OK || !CHECK_EQUAL(code, CENTRALPATH_ERROR_MEMORY))         \
            break;                                                                          \
        failures++;                                                                         \
        CHECK(strstr(centralpath_last_error(), "memory") && (long)digest(model) == before); \
    }

int main(void) {
    centralpath_model *model, *copy;
    int status;
    for (int k = 0; k < MOST; k++)
        ones[k] = 1, neighbours[k] = (k + 1) / 2, rising[k] = k, pairs[k % (LINES + 1)] = 2 * (k % (LINES + 1));
    OK(new(&model));
    SURVIVES(add_columns(model, LINES + 1, ones, zeros, ones, NULL, NULL, NULL));
    SURVIVES(add_rows(model, LINES, ones, ones, pairs, neighbours, ones));
    SURVIVES(add_rows(model, LINES / 2, ones, ones, pairs, neighbours, ones));
    SURVIVES(set_entries(model, LINES, rising, rising, ones));
    SURVIVES(set_row_name(model, LINES, "middle"));
    SURVIVES(copy(model, &copy));
    SURVIVES(write(model, "model_memory.mps"));
    SURVIVES(solve(model, &status));
    CHECK(status == CENTRALPATH_OPTIMAL && fabs(info(model, "objective") - LINES / 2) < 1e-6);
    SURVIVES(delete_rows(model, 2, rising));
    SURVIVES(delete_columns(model, 2, rising));
    SURVIVES(solve(model, &status));
    SURVIVES(set_basis(model, sides, sides));
    SURVIVES(read(model, "model_memory.mps", NULL));
    SURVIVES(set_column_bounds(model, 2, INDICES(0, LINES), REALS(0, 1), REALS(0, 1)));
    SURVIVES(solve(model, &status));
    CHECK_EQUAL(status, CENTRALPATH_INFEASIBLE);
    SURVIVES(get_conflict(model, sides, NULL, NULL));
    CHECK(sides[0] == CENTRALPATH_SIDE_UPPER && sides[LINES] == CENTRALPATH_SIDE_LOWER);
    /* Valgrind's allocator takes the place of the one that refuses. */
    CHECK(failures > 50 || under_valgrind());
    OK(free(model)), OK(free(copy));
    return finish();
}
