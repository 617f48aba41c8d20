/* LPB with MUMPS, in a host that leaves the start of MPI to the library, as LPB's manual allows. */
#define _POSIX_C_SOURCE 200809L
#include "ranks.h"
#include "lpb_problem.h"

#include <stddef.h>

static struct run built_in, mumps;

static const struct problem optimal = {
    4, 3, {-3, -1, -2, -4}, 1, {1, 2, 3, 4, 4, 1, 2, 3, 2, 5, 1, 1}, {-INF, -INF, 1}, {10, 12, 8}, {0}, {9, 9, 9, 9}};
/* The first two rows add up to the third, and their bounds do not. */
static const struct problem infeasible = {
    4, 3, {1, 1, 1, 1}, 0, {1, 2, -3, 4, 4, -1, 2, 3, 5, 1, -1, 7}, {3, 3, -INF}, {INF, INF, 5}, {0}, {9, 9, 9, 9}};

/* Both runs get default controls, but for a start that needs the LP without presolve. */
static void restart_both(int factorization) {
    for (struct run *r = &built_in; r; r = r == &mumps ? NULL : &mumps) {
        restart(r);
        r->control.prfeas = 10;
        r->control.sbls_control.factorization = factorization;
    }
    struct sbls_control_type *sbls = &mumps.control.sbls_control;
    strcpy(factorization == 1 ? sbls->definite_linear_solver : sbls->symmetric_linear_solver, "mumps");
}

static void compare(const struct problem *p, int expected) {
    CHECK_EQUAL(solve(&built_in, p), expected);
    CHECK_EQUAL(solve(&mumps, p), expected);
    CHECK(mumps.inform.iter > 0 && strncmp(mumps.inform.sbls_inform.sls_inform.solver, "mumps", 5) == 0);
    CHECK(is_as_on_rank_0(mumps.x, sizeof mumps - offsetof(struct run, x)));
    CHECK(is_as_on_rank_0(&mumps.inform.iter, sizeof mumps.inform.iter));
    for (int j = 0; j < p->n && expected != -5; j++)
        CHECK_NEAR(mumps.x[j], built_in.x[j], 1e-6);
}

static void outcomes(int factorization) {
    restart_both(factorization);
    compare(&optimal, 0);
    restart_both(factorization);
    compare(&infeasible, -5);
    restart_both(factorization);
    built_in.control.maxit = mumps.control.maxit = 2;
    compare(&optimal, -18);

    struct problem centre = optimal;
    memset(centre.g, 0, sizeof centre.g);
    restart_both(factorization);
    compare(&centre, 0);
}

static void one_rank_is_out_of_time(int late_rank) {
    restart_both(1);
    mumps.control.clock_time_limit = rank() == late_rank ? 0 : 100;
    CHECK_EQUAL(solve(&mumps, &optimal), -19);
}

static void one_rank_errs(int erring_rank) {
    struct problem p = optimal;
    p.g[0] = rank() == erring_rank ? NAN : p.g[0];
    restart_both(1);
    CHECK_EQUAL(solve(&mumps, &p), -3);
    CHECK_EQUAL(solve_again(&mumps, &optimal), 0);
}

static void only_rank_0_prints(void) {
    restart_both(1);
    mumps.control.print_level = 1;
    divert();
    solve(&mumps, &optimal);
    CHECK_EQUAL(printed() > 0, rank() == 0);
}

int main(void) {
    int started, finished;
    restart_both(1);
    CHECK_EQUAL(solve(&built_in, &optimal), 0);
    MPI_Initialized(&started);
    CHECK(!started);
    for (int k = 0; k < 2; k++) {
        outcomes(k + 1);
        one_rank_is_out_of_time(k);
        one_rank_errs(k);
    }
    only_rank_0_prints();
    lpb_terminate(&mumps.data, &mumps.control, &mumps.inform);
    lpb_terminate(&built_in.data, &built_in.control, &built_in.inform);
    MPI_Finalized(&finished);
    CHECK(!finished);
    MPI_Finalize();
    return finish();
}
