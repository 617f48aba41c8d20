/* galahad_c.h: two variants of LPB in one C program, and the sizes that only 64 bits can hold. */
#include "check.h"
#include "galahad_c.h"

#include <string.h>

#define LONGS(...) ((const int64_t[]){__VA_ARGS__})

static void test_wide_integers(struct lpb_control_type_s_64 *control, void **data) {
    static struct lpb_inform_type_s_64 inform;
    const int64_t wraps_to_1 = (INT64_C(1) << 32) + 1;
    const struct {
        const char *culprit, *type;
        int64_t n, m, ne;
        const int64_t *row, *col, *ptr;
    } cases[] = {
        {"n =", "dense", INT64_MAX, 1, 0, NULL, NULL, NULL},
        {"m =", "sparse_by_rows", 2, wraps_to_1, 0, NULL, LONGS(0), LONGS(0, 1)},
        {"A_ne", "coordinate", 2, 2, wraps_to_1, LONGS(0), LONGS(0), NULL},
        {"A_ne", "coordinate", 2, 2, INT64_MIN, LONGS(0), LONGS(0), NULL},
        {"A_row[0]", "coordinate", 2, 2, 1, LONGS(wraps_to_1), LONGS(0), NULL},
        {"A_col[0]", "coordinate", 2, 2, 1, LONGS(0), LONGS(INT64_MIN), NULL},
        {"A_ptr", "sparse_by_rows", 2, 1, 0, NULL, LONGS(0), LONGS(0, INT64_MAX)},
    };
    for (int k = 0; k < COUNT(cases); k++) {
        int64_t status;
        lpb_import_s_64(control, data, &status, cases[k].n, cases[k].m, cases[k].type, cases[k].ne, cases[k].row,
                        cases[k].col, cases[k].ptr);
        lpb_information_s_64(data, &inform, NULL);
        CHECK(status == -3 && strstr(inform.bad_alloc, cases[k].culprit));
    }
}

int main(void) {
    struct lpb_control_type control;
    struct lpb_control_type_s_64 control_s;
    void *data, *data_s;
    int32_t status;
    int64_t status_s;

    lpb_initialize(&data, &control, &status);
    lpb_initialize_s_64(&data_s, &control_s, &status_s);
    CHECK(status == 0 && status_s == 0 && control.maxit == 1000 && control_s.maxit == 1000);
    CHECK(control.stop_abs_p < 1e-7 && control_s.stop_abs_p > 1e-4f);
    test_wide_integers(&control_s, &data_s);
    lpb_terminate(&data, &control, NULL);
    lpb_terminate_s_64(&data_s, &control_s, NULL);
    CHECK(data == NULL && data_s == NULL);
    return finish();
}
