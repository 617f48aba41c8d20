/* The library's own functions as a guest: callbacks that call back in, threads, forks, and floating point. */
#define _GNU_SOURCE
#include <fenv.h>
#include <time.h>

#include "model.h"
#include "process.h"

static double reference[2];

/* An interior point, whose last bits would show any difference in the arithmetic. */
static void solve_into(double x[2], centralpath_progress_callback callback) {
    centralpath_model *model = furniture();
    OK(set_option(model, "method", "primal-dual")), OK(set_option(model, "crossover", "no"));
    OK(set_option(model, "presolve", "no")), OK(set_progress_callback(model, callback, model));
    CHECK(solve_status(model) == CENTRALPATH_OPTIMAL);
    OK(get_solution(model, x, NULL, NULL, NULL)), OK(free(model));
}

static void solve_watched(centralpath_progress_callback callback) {
    double x[2];
    solve_into(x, callback);
    CHECK(memcmp(x, reference, sizeof x) == 0);
}

static void solve_alone(void) { solve_watched(NULL); }

static void *find_it_busy(void *model) {
    REFUSED(solve(model, NULL), BUSY, "being solved");
    REFUSED(delete_rows(model, 1, INDICES(0)), BUSY, "being solved");
    REFUSED(free(model), BUSY, "being solved");
    return NULL;
}

static void *find_no_iterate(void *model) {
    CHECK(!*centralpath_last_error());
    REFUSED(get_iterate(model, REALS(0, 0)), UNAVAILABLE, "callback");
    return find_it_busy(model);
}

static int go_on(const centralpath_progress *progress, void *model) { return !progress || !model; }

static int call_back_in(const centralpath_progress *progress, void *model) {
    find_it_busy(model);
    solve_watched(go_on);
    OK(get_iterate(model, REALS(0, 0)));
    if (progress->iterations == 1)
        on_threads(find_no_iterate, model), (void)(CAN_FORK && in_a_child(solve_alone));
    return 0;
}

static void log_and_call_back_in(const char *line, void *model) { CHECK(*line), find_it_busy(model); }

static _Atomic int added, forking = 1;

static void *solve_own_and_add_to_shared(void *model) {
    for (int round = 0; round < 1000; round++) {
        const int code = centralpath_model_add_rows(model, 1, REALS(0), REALS(1), NULL, NULL, NULL);
        CHECK(code == CENTRALPATH_OK || code == CENTRALPATH_ERROR_BUSY);
        added += code == CENTRALPATH_OK;
        if (round % 50 == 0)
            solve_alone();
    }
    return NULL;
}

static void *keep_solving(void *model) {
    while (forking)
        OK(solve(model, NULL));
    return NULL;
}

static void forks_beside_a_busy_thread(centralpath_model *model) {
    pthread_t thread;
    pthread_create(&thread, NULL, keep_solving, model);
    for (int round = 0; round < 20; round++)
        in_a_child(solve_alone);
    forking = 0;
    pthread_join(thread, NULL);
}

static int see_upward_rounding(const centralpath_progress *progress, void *model) {
    CHECK(fegetround() == FE_UPWARD && OK(get_iterate(model, REALS(0, 0))));
    volatile double one = 1, tiny = 1e-300;
    CHECK(one + tiny > 1);
    return !progress;
}

static void floating_point(void) {
    centralpath_model *model = furniture();
    fenv_t original;
    fegetenv(&original);
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    REFUSED(set_constant(model, NAN), ARGUMENT, "NaN");
    OK(set_row_bounds(model, 1, INDICES(0), REALS(INFINITY), REALS(INFINITY)));
    CHECK(solve_status(model) == CENTRALPATH_INFEASIBLE);
    solve_alone();
    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0);
    solve_watched(see_upward_rounding);
    fesetenv(&original);
    OK(free(model));
}

static int32_t stop_flag;

static void *raise_flag(void *unused) { return __atomic_store_n(&stop_flag, 1, __ATOMIC_RELAXED), unused; }

static int stop_from_another_thread(const centralpath_progress *progress, void *model) {
    if (progress->iterations == 1)
        on_threads(raise_flag, model);
    return 0;
}

/* Waits until the stop callback is due. */
static int dawdle(const centralpath_progress *progress, void *model) {
    nanosleep(&(struct timespec){0, 110000000}, NULL);
    return !progress || !model;
}

static int stop_at_second_call(void *calls) { return ++*(int *)calls == 2; }

static void stopping(void) {
    centralpath_model *model = furniture();
    double iterations;
    int calls = 0;
    OK(set_option(model, "method", "primal-dual")), OK(set_option(model, "presolve", "no"));
    REFUSED(set_stop_flag(model, (const int32_t *)((const char *)&stop_flag + 1)), ARGUMENT, "misaligned");
    OK(set_stop_flag(model, &stop_flag)), OK(set_progress_callback(model, stop_from_another_thread, model));
    CHECK(solve_status(model) == CENTRALPATH_INTERRUPTED && stop_flag);
    CHECK(OK(get_info(model, "iterations", &iterations)) && iterations == 1);
    OK(set_stop_flag(model, NULL));
    CHECK(solve_status(model) == CENTRALPATH_OPTIMAL);
    OK(set_progress_callback(model, dawdle, model)), OK(set_stop_callback(model, stop_at_second_call, &calls));
    CHECK(solve_status(model) == CENTRALPATH_INTERRUPTED && calls == 2);
    OK(free(model));
}

int main(void) {
    centralpath_model *model = furniture();
    int64_t rows;
    solve_into(reference, NULL);
    solve_watched(call_back_in);
    stopping();
    OK(set_log_callback(model, log_and_call_back_in, model));
    check_optimum(model, 2200);
    OK(set_log_callback(model, NULL, NULL));
    if (!under_valgrind()) {
        if (CAN_FORK)
            forks_beside_a_busy_thread(model);
        floating_point();
        check_memory_stays_flat(solve_alone, 2000);
    }
    on_threads(solve_own_and_add_to_shared, model);
    CHECK(OK(get_size(model, &rows, NULL, NULL)) && rows == 2 + added);
    OK(free(model));
    return finish();
}
