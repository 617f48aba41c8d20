/* Once a control loop has been round its cycle, its solves allocate nothing. */
#include "model.h"

static long allocations;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return allocations++, __libc_realloc(block, size); }

int main(void) {
    static const int32_t flag = 0;
    centralpath_model *model = furniture();
    double x[2], steps = 0;
    OK(set_stop_flag(model, &flag));
    for (int k = 0; k < 2000; k++) {
        if (k == 1000)
            allocations = 0, steps = 0;
        OK(set_row_bounds(model, 1, INDICES(0), REALS(-INFINITY), REALS(100 + 200 * (k % 5))));
        OK(set_costs(model, 1, INDICES(0), REALS(10 + 25 * (k % 3))));
        CHECK_EQUAL(solve_status(model), CENTRALPATH_OPTIMAL);
        OK(get_solution(model, x, NULL, NULL, NULL));
        steps += info(model, "simplex_iterations");
    }
    CHECK_EQUAL(allocations, 0);
    CHECK(steps > 500);
    OK(free(model));
    return finish();
}
