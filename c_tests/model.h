/* A small model for the tests of the library's own functions, and a record of everything that can be read from it. */
#ifndef MODEL_H
#define MODEL_H

#include <centralpath.h>
#include <stdint.h>
#include <string.h>

#include "check.h"

#define REALS(...) ((double[]){__VA_ARGS__})
#define INDICES(...) ((int32_t[]){__VA_ARGS__})
#define STARTS(...) ((int64_t[]){__VA_ARGS__})

static inline int gives_at(int found, int code, const char *part, const char *text, const char *file, int line) {
    int holds = check_at(found == code && (!code || strstr(centralpath_last_error(), part)), text, file, line);
    if (!holds)
        fprintf(stderr, "    gave %d: %s\n", found, centralpath_last_error());
    return holds;
}

#define OK(call) gives_at(centralpath_model_##call, CENTRALPATH_OK, "", #call, __FILE__, __LINE__)
/* The call fails with CENTRALPATH_ERROR_kind, and its message contains `part`. */
#define REFUSED(call, kind, part) \
    gives_at(centralpath_model_##call, CENTRALPATH_ERROR_##kind, part, #call, __FILE__, __LINE__)

/* Maximize 45 x0 + 80 x1 with 5 x0 + 20 x1 <= 400 and 10 x0 + 15 x1 <= 450. Then x = (24, 14) and y = (1, 4). */
static inline centralpath_model *furniture(void) {
    centralpath_model *model;
    OK(new(&model));
    OK(add_rows(model, 2, REALS(-INFINITY, -1e20), REALS(400, 450), NULL, NULL, NULL));
    OK(add_columns(model, 2, REALS(45, 80), REALS(0, 0), REALS(1e30, INFINITY), STARTS(0, 2, 4), INDICES(0, 1, 1, 0),
                   REALS(5, 10, 15, 20)));
    OK(set_sense(model, CENTRALPATH_MAXIMIZE));
    return model;
}

static inline int solve_status(centralpath_model *model) {
    int status = -1;
    OK(solve(model, &status));
    return status;
}

static inline double info(centralpath_model *model, const char *name) {
    double value = -1;
    OK(get_info(model, name, &value));
    return value;
}

static inline void check_optimum(centralpath_model *model, double objective) {
    if (CHECK_EQUAL(solve_status(model), CENTRALPATH_OPTIMAL))
        CHECK_NEAR(info(model, "objective"), objective, 1e-6);
}

enum { ROOM = 8 };

typedef struct {
    int64_t rows, columns, nonzeros, start[ROOM];
    double constant, cost[ROOM], bounds[4][ROOM], value[ROOM];
    int32_t row[ROOM];
    int sense;
} Data;

/* It has no unset byte, so memcmp compares two. */
static inline void read_back(centralpath_model *model, Data *data) {
    memset(data, 0, sizeof *data);
    OK(get_size(model, &data->rows, &data->columns, &data->nonzeros));
    OK(get_objective(model, &data->sense, &data->constant, data->cost));
    OK(get_bounds(model, data->bounds[0], data->bounds[1], data->bounds[2], data->bounds[3]));
    OK(get_matrix(model, data->start, data->row, data->value));
}

static inline int have_equal_data(centralpath_model *one, centralpath_model *other) {
    Data first, second;
    read_back(one, &first), read_back(other, &second);
    return memcmp(&first, &second, sizeof first) == 0;
}

#endif
