/* Times e04mfa on a sequence of slightly changed LPs, from cold starts and from warm ones. */
#define _XOPEN_SOURCE 700

#include <math.h>
#include <nag.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { N = 50, M = 20, LPS = 1000, LIWORK = 2 * N + 3, LWORK = 2 * (M + 1) * (M + 1) + 7 * N + 5 * M };

/* Each LP differs from the last by up to this share of every cost, entry and row bound. */
static const double CHANGE = 0.01;

static double a[N][M], bl[N + M], bu[N + M], cost[N];

/* One way of starting, with its own options, last solution and totals. */
typedef struct {
    Integer lwsav[120], iwsav[610], istate[N + M];
    double rwsav[475], x[N], objective, seconds;
    long iterations;
} Series;

static double uniform(double low, double high) { return low + (high - low) * drand48(); }

/* Boxed variables, and rows that hold with some room at x = 1. */
static void make_lp(void) {
    for (int j = 0; j < N; j++) {
        cost[j] = uniform(-1, 1);
        bu[j] = 2;
    }
    for (int i = 0; i < M; i++) {
        double middle = 0;
        for (int j = 0; j < N; j++)
            middle += a[j][i] = uniform(-1, 1);
        bl[N + i] = -1e20;
        bu[N + i] = middle + uniform(0, 1);
    }
}

static void change_lp(void) {
    for (int j = 0; j < N; j++) {
        cost[j] *= uniform(1 - CHANGE, 1 + CHANGE);
        for (int i = 0; i < M; i++)
            a[j][i] *= uniform(1 - CHANGE, 1 + CHANGE);
    }
    for (int i = 0; i < M; i++)
        bu[N + i] *= uniform(1 - CHANGE, 1 + CHANGE);
}

static void prepare(Series *series, const char *start) {
    const Integer one = 1, logicals = 120, integers = 610, reals = 475;
    Integer ifail = 0, inform;
    char cwsav[80];
    e04wbf_("e04mfa", cwsav, &one, series->lwsav, &logicals, series->iwsav, &integers, series->rwsav, &reals, &ifail, 6,
            sizeof cwsav);
    e04mha_(start, series->lwsav, series->iwsav, series->rwsav, &inform, strlen(start));
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Any result but a minimum stops the program. */
static void solve(Series *series) {
    const Integer n = N, m = M, liwork = LIWORK, lwork = LWORK;
    Integer iwork[LIWORK], iterations, ifail = 0;
    double work[LWORK], ax[M], clamda[N + M], start = now();
    e04mfa_(&n, &m, a[0], &m, bl, bu, cost, series->istate, series->x, &iterations, &series->objective, ax, clamda,
            iwork, &liwork, work, &lwork, series->lwsav, series->iwsav, series->rwsav, &ifail);
    series->seconds += now() - start;
    series->iterations += iterations;
}

static void report(const char *name, const Series *series) {
    printf("%-6s%12.1f%12.2f\n", name, 1e6 * series->seconds / LPS, (double)series->iterations / LPS);
}

int main(void) {
    static Series cold, warm;
    srand48(1);
    make_lp();
    prepare(&cold, "Cold Start");
    prepare(&warm, "Warm Start");
    solve(&warm);
    warm.seconds = warm.iterations = 0;
    for (int k = 0; k < LPS; k++) {
        change_lp();
        memset(cold.x, 0, sizeof cold.x);
        solve(&cold);
        solve(&warm);
        if (fabs(warm.objective - cold.objective) > 1e-9 * (1 + fabs(cold.objective))) {
            fprintf(stderr, "LP %d: the two starts disagree\n", k);
            return 1;
        }
    }
    printf("e04mfa: means over %d LPs of %d variables and %d rows, each changed by up to %g%%\n", LPS, N, M, 100 * CHANGE);
    printf("%-6s%12s%12s\n", "start", "microsec", "iterations");
    report("cold", &cold);
    report("warm", &warm);
    return 0;
}
