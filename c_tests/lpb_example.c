/* The example of LPB's manual in the three formats and both index bases. It is built in all four variants. */
#include "check.h"
#include "galahad.h"

#include <stddef.h>

enum { N = 3, M = 2, ENTRIES = 4 };

static void solve_example(const char *format, ipc_ base, const rpc_ *values) {
    const ipc_ row[] = {base, base, base + 1, base + 1}, col[] = {base, base + 1, base + 1, base + 2};
    const ipc_ ptr[] = {base, base + 2, base + 4};
    const rpc_ g[] = {1, 2, 0}, c_l[] = {1, 2}, c_u[] = {2, 2}, x_l[] = {-1, 3, -INFINITY}, x_u[] = {1, INFINITY, 2};
    const double expected[] = {-1, 3, -1};
    rpc_ x[N] = {0}, c[M], y[M] = {0}, z[N] = {0};
    ipc_ status, x_stat[N], c_stat[M];
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    void *data;

    lpb_initialize(&data, &control, &status);
    CHECK(status == 0 && control.maxit == 1000 && control.sbls_control.max_col == 35);
    control.f_indexing = base;
    lpb_import(&control, &data, &status, N, M, format, ENTRIES, row, col, ptr);
    CHECK_EQUAL(status, 0);
    lpb_solve_lp(&data, &status, N, M, g, 1, ENTRIES, values, c_l, c_u, x_l, x_u, x, c, y, z, x_stat, c_stat);
    CHECK_EQUAL(status, 0);
    lpb_information(&data, &inform, &status);
    CHECK(status == 0 && inform.status == 0 && inform.feasible && inform.cro_inform.dependent == 1);
    printf("%-16s status %" d_ipc_ " after %" i_ipc_ " iterations\n", format, inform.status, inform.iter);
    CHECK_NEAR(inform.obj, 6, 1e-6);
    for (int j = 0; j < N; j++)
        CHECK_NEAR(x[j], expected[j], 1e-6);
    lpb_terminate(&data, &control, &inform);
    CHECK(data == NULL && inform.status == 0);
    CHECK_NEAR(inform.obj, 6, 1e-6);
}

/* The compiler's view of the header, against release 5.5.3. */
static void check_layout(void) {
    const size_t expected[4][4] = {{14160, 24360, 3752, 12508}, {15568, 33368, 4168, 17056},
                                   {13552, 19152, 3544, 9828}, {15000, 28416, 3968, 14504}};
    const size_t *sizes = expected[2 * (sizeof(rpc_) == 4) + (sizeof(ipc_) == 8)];
    CHECK_EQUAL(sizeof(struct lpb_control_type), sizes[0]);
    CHECK_EQUAL(sizeof(struct lpb_inform_type), sizes[1]);
    CHECK_EQUAL(offsetof(struct lpb_control_type, sbls_control.factorization), sizes[2]);
    CHECK_EQUAL(offsetof(struct lpb_inform_type, cro_inform.dependent), sizes[3]);
}

int main(void) {
    const rpc_ sparse[] = {2, 1, 1, 1}, dense[] = {2, 1, 0, 0, 1, 1};
    for (ipc_ base = 0; base <= 1; base++) {
        solve_example(base ? "COORDINATE" : "coordinate", base, sparse);
        solve_example(base ? "SPARSE_BY_ROWS" : "sparse_by_rows  ", base, sparse);
        solve_example(base ? "DENSE" : "dense", base, dense);
    }
    check_layout();
    return finish();
}
