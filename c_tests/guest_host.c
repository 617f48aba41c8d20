/* Large solves repeat bit for bit and leave the host as it was. Also built against the static library. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <signal.h>

#include "large_lp.h"
#include "process.h"

static Route *const routes[] = {by_primal_dual, by_self_dual, by_augmented_system, by_lpb, by_e04mfa};

/* Every thread of the process starts here, and only while there is an allowance. */
static _Atomic int threads_started, threads_allowed = 1 << 30;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *data) {
    __typeof__(&pthread_create) create = __extension__(__typeof__(create)) dlsym(RTLD_NEXT, "pthread_create");
    if (threads_allowed-- <= 0)
        return EAGAIN;
    threads_started++;
    return create(thread, attributes, work, data);
}

#ifdef COUNT_DISSECTIONS
static _Atomic int dissections;
int __real_METIS_NodeND(void *, void *, void *, void *, void *, void *, void *);
int __wrap_METIS_NodeND(void *vertices, void *starts, void *neighbours, void *weights, void *options, void *order,
                        void *rank) {
    dissections++;
    return __real_METIS_NodeND(vertices, starts, neighbours, weights, options, order, rank);
}
#endif

static uint64_t large_reference, small_references[COUNT(routes)];

static void solve_large(void) { CHECK(solved(by_primal_dual, LARGE, LARGE, LARGE) == large_reference); }

static void solver_threads_change_no_bit(Route *first_left_out) {
    for (int k = 0; routes[k] != first_left_out; k++) {
        limit_threads(1);
        threads_started = 0;
        uint64_t alone = solved(routes[k], LARGE, LARGE, LARGE);
        CHECK_EQUAL(threads_started, 0);
        limit_threads(2);
        CHECK(solved(routes[k], LARGE, LARGE, LARGE) == alone);
        CHECK(threads_started > 0 || x06acf_() < 2);
        large_reference = k == 0 ? alone : large_reference;
    }
}

static void *solve_small_by_every_route(void *unused) {
    for (int k = 0; k < 5 * COUNT(routes); k++)
        CHECK(solved(routes[k % COUNT(routes)], 3, 3, 2) == small_references[k % COUNT(routes)]);
    return unused;
}

static void *solve_large_on_thread(void *unused) { return solve_large(), unused; }

static void threads_that_cannot_start_are_done_without(void) {
    for (int allowed = 0; allowed < 2; allowed++) {
        threads_allowed = allowed;
        solve_large();
    }
    threads_allowed = 1 << 30;
}

static void handler(int signal) { (void)signal; }

/* Looks at the handlers for as long as the flag is set: a library might swap them and put them back. */
static void *watch_handlers(void *flag) {
    do {
        struct sigaction action;
        for (int signal = 1; signal <= SIGTERM; signal++)
            if (signal != SIGKILL && (sigaction(signal, NULL, &action) || action.sa_handler != handler))
                return flag;
    } while (usleep(1000), *(_Atomic int *)flag);
    return NULL;
}

static void the_hosts_state_is_left_alone(void) {
    _Atomic int watching = 1;
    pthread_t watcher;
    sigset_t mask;
    void *change;
    /* A fault still ends the test, when it comes again after the handler. */
    for (int signal = 1; signal <= SIGTERM; signal++)
        sigaction(signal, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESETHAND}, NULL);
    sigemptyset(&mask);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    pthread_create(&watcher, NULL, watch_handlers, &watching);
    CHECK(setlocale(LC_ALL, "C.UTF-8"));
    srand(7);
    const int first_random = rand();
    srand(7);
    Network lp = network(LARGE, LARGE, LARGE);
    fesetround(FE_DOWNWARD);
    feclearexcept(FE_ALL_EXCEPT);
    /* Most ARM processors have no traps. */
    const int wanted = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW, traps = feenableexcept(wanted) < 0 ? 0 : wanted;

    CHECK(by_primal_dual(&lp) == 0 && fingerprint(&lp) == large_reference);
    CHECK(by_lpb(&lp) == 0);

    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0 && fegetround() == FE_DOWNWARD && fegetexcept() == traps);
    CHECK(rand() == first_random);
    CHECK(strcmp(setlocale(LC_ALL, NULL), "C.UTF-8") == 0);
    CHECK(pthread_sigmask(SIG_SETMASK, NULL, &mask) == 0 && !sigismember(&mask, SIGINT));
    watching = 0;
    CHECK(pthread_join(watcher, &change) == 0 && change == NULL);
}

static void *solve_chains(void *unused) {
    limit_threads(1);
    for (int k = 0; routes[k] != by_e04mfa; k++)
        solved(routes[k], 100000, 1, 1);
    solved(by_e04mfa, 100, 1, 1);
    solve_large();
    return unused;
}

static void a_small_stack_is_enough(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    CHECK_EQUAL(pthread_attr_setstacksize(&attributes, 256 << 10), 0);
    CHECK_EQUAL(pthread_create(&thread, &attributes, solve_chains, NULL), 0);
    pthread_join(thread, NULL);
}

int main(void) {
    for (int k = 0; k < COUNT(routes); k++)
        small_references[k] = solved(routes[k], 3, 3, 2);
    on_threads(solve_small_by_every_route, NULL);
    if (under_valgrind()) {
        solved(by_primal_dual, LARGE, LARGE, LARGE);
        return finish();
    }
#ifdef EMULATED
    /* There is time for only a few large solves. */
    solver_threads_change_no_bit(routes[1]);
    in_a_child(the_hosts_state_is_left_alone);
    return finish();
#endif
    solver_threads_change_no_bit(by_e04mfa);
    on_threads(solve_large_on_thread, NULL);
    threads_that_cannot_start_are_done_without();
    in_a_child(solve_large);
    in_a_child(the_hosts_state_is_left_alone);
    in_a_child(a_small_stack_is_enough);
#ifdef COUNT_DISSECTIONS
    dissections = 0;
    solve_large();
    CHECK(dissections > 0);
#endif
    return finish();
}
