/* Each outcome and option of e04mff and e04mfa, their printout, and threads that solve side by side. */
#include "e04mff_support.h"
#include <pthread.h>
#include <stdlib.h>

static const char *const OUTPUT = "e04mff_outcomes.txt";
static Lp lp;

static void minimum_and_warm_start(void) {
    small_lp(&lp);
    lp.a[0][1] = lp.a[1][1] = NAN; /* beyond nclin */
    CHECK_EQUAL(solve_a(&lp, 1), 0);
    CHECK(lp.obj == -3.5 && lp.x[0] == 3 && lp.x[1] == 0.5 && lp.ax[0] == 4 && lp.iter == 2);
    CHECK(lp.istate[0] == 2 && lp.istate[1] == 0 && lp.istate[2] == 2);
    CHECK_NEAR(lp.clamda[0], -0.5, 1e-15);
    CHECK_NEAR(lp.clamda[2], -0.5, 1e-15);
    CHECK(solve_a(&lp, 1) == 0 && lp.iter == 0); /* the crash uses x */
    lp.x[0] = lp.x[1] = 0;
    option(&lp, "Warm Start");
    CHECK(solve_a(&lp, 1) == 0 && lp.iter == 0 && lp.obj == -3.5);
    lp.istate[0] = 3, lp.istate[1] = 2, lp.istate[2] = -2; /* none of these can be honoured */
    CHECK(solve_a(&lp, 1) == 0 && lp.obj == -3.5);
}

static void crash_tolerance(void) {
    for (int wide = 0; wide < 2; wide++) {
        small_lp(&lp);
        lp.x[0] = 2.7, lp.x[1] = 0.4;
        option(&lp, wide ? "Crash Tolerance = 0.1" : "Crash Tolerance = 7");
        CHECK(solve_a(&lp, 1) == 0 && (lp.iter == 0) == wide);
    }
}

static void weak_minima(void) {
    small_lp(&lp);
    lp.cvec[1] = -2;
    CHECK(solve_a(&lp, 1) == 1 && lp.obj == -4);
    small_lp(&lp);
    lp.nclin = 0, lp.cvec[1] = 0, lp.x[1] = 7;
    CHECK(solve_a(&lp, 1) == 1 && lp.istate[1] == 4 && lp.x[1] == 7 && lp.clamda[1] == 0);
}

static void unbounded(void) {
    small_lp(&lp);
    lp.a[1][0] = -2;
    CHECK_EQUAL(solve_a(&lp, 1), 2);
    const char *limits[] = {"Nolist", "Infinite Step Size = 1.0D+5", "Infinite Bound Size = 1.0D+7"};
    for (int k = 0; k < COUNT(limits); k++) {
        small_lp(&lp);
        lp.a[1][0] = 1e-9;
        option(&lp, limits[k]);
        CHECK_EQUAL(solve_a(&lp, 1), k == 0 ? 0 : 2);
    }
}

static void infeasible(void) {
    /* 0 <= x <= 1 and 10 x >= 30: the sum is 20 at x = 1, and least at x = 3. */
    small_lp(&lp);
    lp.n = 1, lp.bu[0] = 1, lp.a[0][0] = 10, lp.bl[1] = 30;
    CHECK(solve_a(&lp, 1) == 3 && lp.obj == 20 && lp.istate[0] == 2 && lp.istate[1] == -2 && lp.clamda[0] == -10);
    option(&lp, "Minimum Sum of Infeasibilities = Yes");
    CHECK(solve_a(&lp, 1) == 3 && lp.obj == 2 && lp.istate[0] == -1 && lp.istate[1] == 1);
    CHECK_NEAR(lp.clamda[1], 0.1, 1e-15);
    option(&lp, "Feasibility Tolerance = 2.5");
    CHECK(solve_a(&lp, 1) == 0 && lp.x[0] <= 3.5 && lp.ax[0] >= 27.5);
}

/* Each row is its entries, and then its two bounds. The variables lie between 0 and `most`. */
static void load(int n, int m, const double *costs, const double rows[m][n + 2], double most) {
    small_lp(&lp);
    lp.n = n, lp.nclin = m;
    for (int j = 0; j < n; j++)
        lp.cvec[j] = costs[j], lp.bl[j] = 0, lp.bu[j] = most;
    for (int i = 0; i < m; i++) {
        lp.bl[n + i] = rows[i][n], lp.bu[n + i] = rows[i][n + 1];
        for (int j = 0; j < n; j++)
            lp.a[j][i] = rows[i][j];
    }
}

/* The routine's own steps end too soon on these. The minima are those of QSopt_ex. */
static void second_opinions(void) {
    const double stray[3][6] = {
        {1.1, -1e-15, 3.1, 5, -NONE, 51}, {-2e-15, 1.9, -1e-15, 3e-15, -NONE, 78}, {1e-15, 0, 2.7, 2e-15, -NONE, 46}};
    load(4, 3, (const double[]){-18, -29, -21, -17}, stray, NONE);
    CHECK(solve_a(&lp, 1) <= 1);
    CHECK_NEAR(lp.obj, -2025.07177, 1e-5);

    const double parallel[4][8] = {
        {8.99999997, -1.99999997, 6.99999996, 4e-8, 3.00000001, 4.00000004, 79.00000028, 79.00000028},
        {8.99999999, -1.99999998, 6.99999996, -1e-8, 3.00000002, 3.99999999, -NONE, 79.00000012},
        {8.99999996, 3, 5.00000001, 3.99999998, 5.00000001, 9, 144.99999989, 144.99999989},
        {8.99999999, 3.00000001, 4.99999996, 4.00000004, 5.00000002, 8.99999999, -NONE, 145.00000022}};
    load(6, 4, (const double[]){5, 6, 5, 4, -2, -1}, parallel, 50);
    CHECK(solve_a(&lp, 1) <= 1);
    CHECK_NEAR(lp.obj, -38.8041957, 1e-5);
}

static void limits_and_types(void) {
    for (int limit = 0; limit < 3; limit++) {
        char text[32];
        small_lp(&lp);
        snprintf(text, sizeof text, "Iters %d", limit);
        option(&lp, text);
        CHECK(solve_a(&lp, 1) == (limit < 2 ? 4 : 0) && lp.iter == limit);
    }
    small_lp(&lp);
    lp.bl[2] = 3.5, lp.cvec[0] = NAN, lp.lwork = 25;
    option(&lp, "Problem Type = FP");
    CHECK(solve_a(&lp, 1) == 0 && lp.obj == 0 && lp.ax[0] >= 3.5 && lp.ax[0] <= 4);
    option(&lp, "Problem Type = QP2");
    CHECK_EQUAL(solve_a(&lp, 1), 7);
}

static void options_persist_and_stay_apart(void) {
    small_lp(&lp);
    capture(OUTPUT);
    e04mhf_("Nolist", 6);
    e04mhf_("Print Level = 0", 15);
    e04mhf_("Itns = 0", 8);
    CHECK(solve_f(&lp, 1) == 4 && solve_f(&lp, 1) == 4 && solve_a(&lp, 1) == 0);
    e04mhf_("Defaults", 8);
    CHECK_EQUAL(strlen(captured(OUTPUT)), 0);

    capture(OUTPUT);
    lp.liwork = lp.lwork = 1;
    CHECK_EQUAL(solve_f(&lp, 1), 6);
    CHECK(strstr(captured(OUTPUT), " To solve problem we need  IWORK(       7),  WORK(      27).\n"));
}

static void print_levels(void) {
    const struct {
        const char *option;
        int parameters, iterations, table, monitor, iterates, diagonal;
    } levels[] = {
        {"Print Level 0", 0, 0, 0, 0, 0, 0},  {"Print Level 1", 1, 0, 1, 0, 0, 0},  {"Print Level 5", 1, 1, 0, 1, 0, 0},
        {"Print Level 10", 1, 1, 1, 1, 0, 0}, {"Print Level 20", 1, 1, 1, 1, 1, 0}, {"Print Level 30", 1, 1, 1, 1, 1, 1},
    };
    for (int k = 0; k < COUNT(levels); k++) {
        small_lp(&lp);
        option(&lp, levels[k].option);
        option(&lp, "Monitoring File = 41");
        open_unit(41, "e04mff_monitor.txt", 1);
        capture(OUTPUT);
        solve_a(&lp, 1);
        const char *text = captured(OUTPUT);
        CHECK_EQUAL(!!strstr(text, " Exit from LP problem after     2 iterations.\n"), levels[k].parameters);
        CHECK_EQUAL(!!strstr(text, "\n    1  3.0E+00    0  -3.000000E+00  0.0E+00\n"), levels[k].iterations);
        CHECK_EQUAL(!!strstr(text, "\n V   2    FR   0.500000           .            None           .      0.5000\n"),
                    levels[k].table);
        text = text_of(41, "e04mff_monitor.txt");
        CHECK_EQUAL(!!strstr(text, "\n    2     2L     3U  5.0E-01"), levels[k].monitor);
        CHECK_EQUAL(!!strstr(text, "\n L   1      2   4.000000E+00  -5.000000E-01\n"), levels[k].iterates);
        CHECK_EQUAL(!!strstr(text, "Diagonal"), levels[k].diagonal);
    }
}

/* Solves an LP of 30 variables and 40 rows from several costs, each from the last solution. */
static void *solve_sequence(void *argument) {
    Lp *own = argument;
    for (int round = 0; round < 50; round++) {
        for (int j = 0; j < own->n; j++)
            own->cvec[j] = cos(j * (round + 1.0));
        if (solve_a(own, 1) > 1)
            return NULL;
    }
    return own;
}

static void threads_on_copies(void) {
    enum { THREADS = 8 };
    small_lp(&lp);
    lp.n = 30, lp.nclin = MOST;
    for (int k = 0; k < lp.n + lp.nclin; k++)
        lp.bl[k] = -1, lp.bu[k] = 1 + k % 3;
    for (int j = 0; j < lp.n; j++)
        for (int i = 0; i < lp.nclin; i++)
            lp.a[j][i] = sin((i + 1.0) * (j * j + 1.0));
    option(&lp, "Warm Start");
    Lp *copies = malloc(THREADS * sizeof lp);
    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++)
        pthread_create(&threads[k], NULL, solve_sequence, memcpy(&copies[k], &lp, sizeof lp));
    CHECK(solve_sequence(&lp));
    for (int k = 0; k < THREADS; k++) {
        void *result;
        pthread_join(threads[k], &result);
        CHECK(result && memcmp(&copies[k], &lp, sizeof lp) == 0);
    }
    free(copies);
}

int main(void) {
    minimum_and_warm_start();
    crash_tolerance();
    weak_minima();
    unbounded();
    infeasible();
    second_opinions();
    limits_and_types();
    options_persist_and_stay_apart();
    print_levels();
    threads_on_copies();
    return finish();
}
