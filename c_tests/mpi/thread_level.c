/* Under MPI_THREAD_FUNNELED only the thread that started MPI may solve with MUMPS. No child of fork may. */
#define _GNU_SOURCE
#include "ranks.h"
#include "lpb_problem.h"
#include "process.h"

static const struct problem lp = {2, 1, {-1, -2}, 0, {1, 1}, {-INF}, {1}, {0}, {9, 9}};

static void solve_with_mumps(int expected, const char *reason) {
    static struct run run;
    restart(&run);
    strcpy(run.control.sbls_control.symmetric_linear_solver, "mumps");
    CHECK_EQUAL(solve(&run, &lp), expected);
    CHECK(strstr(run.inform.bad_alloc, reason));
}

static void *on_another_thread(void *unused) { return solve_with_mumps(-3, "MPI_THREAD_SERIALIZED"), unused; }

static void after_a_fork(void) { solve_with_mumps(-3, "fork"); }

int main(void) {
    int granted;
    pthread_t thread;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &granted);
    CHECK_EQUAL(granted, MPI_THREAD_FUNNELED);
    for (int round = 0; round < 2; round++) {
        pthread_create(&thread, NULL, on_another_thread, NULL);
        pthread_join(thread, NULL);
        solve_with_mumps(0, "");
    }
    in_a_child(after_a_fork);
    MPI_Finalize();
    return finish();
}
