/* The example of e04mtf's manual, by both methods, against its published answer. `make run` runs this. */
#include "suite.h"

/* Positive on a lower bound and negative on an upper one: the variables', then the rows'. */
static const double multipliers[2][N] = {
    {0.33009771987, 0.0143843648208, -0.090996742671, -0.0766123778502, 0, 0, 0},
    {-1.43111400651, 0, 0, 0, 0, 1.5009771987, 1.51661237785},
};

static void solve_and_check(void *handle) {
    Answer answer;
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK_NEAR(answer.rinfo[0], example_optimum, 1e-9);
    CHECK_NEAR(answer.rinfo[1], example_optimum, 1e-9);
    for (int j = 0; j < N; j++)
        CHECK_NEAR(answer.x[j], example_x[j], 1e-7);
    for (int k = 0; k < N + M; k++) {
        CHECK_NEAR(answer.u[2 * k], fmax(multipliers[k / N][k % N], 0), 1e-6);
        CHECK_NEAR(answer.u[2 * k + 1], fmax(-multipliers[k / N][k % N], 0), 1e-6);
    }
}

int main(void) {
    void *handle = example();
    set_option(handle, "Print Level = 2");
    set_option(handle, "Print Solution = All");
    set_option(handle, "LPIPM Stop Tolerance = 1e-10");
    set_option(handle, "LPIPM Centrality Correctors = -6");
    printf("The primal-dual method\n");
    solve_and_check(handle);

    set_option(handle, "LPIPM Algorithm = Self-Dual");
    set_option(handle, "LPIPM Stop Tolerance 2 = 1e-11");
    set_option(handle, "Print Options = No");
    set_option(handle, "Print Solution = No");
    printf("\nThe self-dual method\n");
    solve_and_check(handle);
    free_handle(handle);
    return finish();
}
