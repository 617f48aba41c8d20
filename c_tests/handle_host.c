/* The suite as a guest: threads, forks, the floating-point environment, and memory. */
#define _GNU_SOURCE
#include <fenv.h>

#include "process.h"
#include "suite.h"

static Answer reference;

static void solve_as_the_reference(void) {
    void *handle = example();
    Answer answer;
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(memcmp(&answer, &reference, sizeof answer) == 0);
    free_handle(handle);
}

static void *solve_own_handles(void *unused) {
    for (int round = 0; round < 20; round++)
        solve_as_the_reference();
    return unused;
}

static _Atomic int added;

static void *add_to_one_handle(void *handle) {
    for (int round = 0; round < 2000; round++) {
        Integer status = QUIETLY(e04taf_(&handle, I(1), I(0), &ifail));
        CHECK(status == 0 || status == 2);
        added += status == 0;
    }
    return NULL;
}

static void *find_it_busy(void *handle) {
    Answer answer;
    CHECK_EQUAL(solve(handle, &answer), 2);
    CHECK_EQUAL(QUIETLY(e04rxf_(&handle, "X", I(1), I(N), answer.x, &ifail, 1)), 2);
    CHECK_EQUAL(QUIETLY(e04rzf_(&handle, &ifail)), 2);
    return NULL;
}

/* Calls the function that *cpuser points to, on the handle. */
static void monitor(void **handle, const double *rinfo, const double *stats, Integer *iuser, double *ruser,
                    void **cpuser, Integer *inform) {
    (void)rinfo, (void)stats, (void)iuser, (void)ruser, (void)inform;
    (*(void (**)(void *))*cpuser)(*handle);
}

static void solve_with(void (*action)(void *)) {
    void *handle = example();
    Answer answer;
    set_option(handle, "LPIPM Monitor Frequency = 2");
    CHECK_EQUAL(solve_watched(handle, &answer, monitor, &action), 0);
    CHECK(memcmp(&answer, &reference, sizeof answer) == 0);
    free_handle(handle);
}

static void try_from_other_threads(void *handle) { on_threads(find_it_busy, handle); }

static void threads(void) {
    on_threads(solve_own_handles, NULL);
    solve_with(try_from_other_threads);
    void *shared = quiet_handle(0);
    Integer nvar;
    on_threads(add_to_one_handle, shared);
    SUCCEEDS(e04taf_(&shared, I(0), &nvar, &ifail));
    CHECK_EQUAL(nvar, added);
    free_handle(shared);
}

static _Atomic int forking = 1;

static void *keep_the_library_busy(void *handle) {
    while (forking)
        e04taf_(&handle, I(0), I(0), I(1));
    return NULL;
}

static void forks_beside_a_busy_thread(void) {
    pthread_t thread;
    void *handle = quiet_handle(1);
    pthread_create(&thread, NULL, keep_the_library_busy, handle);
    for (int round = 0; round < 20; round++)
        in_a_child(solve_as_the_reference);
    forking = 0;
    pthread_join(thread, NULL);
    free_handle(handle);
}

static void see_the_hosts_environment(void *handle) {
    volatile double one = 1, tiny = 1e-300;
    (void)handle;
    CHECK(one + tiny > 1);
}

static void floating_point(void) {
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    void *handle = example();
    Answer answer;
    fenv_t original;
    fegetenv(&original);
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    Integer refusal = QUIETLY(e04tdf_(&handle, "X", I(1), R(NAN), R(1), &ifail, 1)), status = solve(handle, &answer);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0 && refusal == 10 && status == 0);
    CHECK(memcmp(&answer, &reference, sizeof answer) == 0);
    solve_with(see_the_hosts_environment);
    see_the_hosts_environment(NULL);
    fesetenv(&original);
    free_handle(handle);
}

static void claimed_sizes_take_no_memory(void) {
    const Integer billion = 1000000000;
    cap_memory(8 << 20);
    void *handle = quiet_handle(billion);
    SUCCEEDS(e04rff_(&handle, I(1), &billion, R(1), I(0), NULL, NULL, NULL, &ifail));
    SUCCEEDS(e04tdf_(&handle, "X", &billion, R(0), R(1), &ifail, 1));
    SUCCEEDS(e04tcf_(&handle, "X", I(1), &billion, &ifail, 1));
    SUCCEEDS(e04rjf_(&handle, I(1), R(0), R(1), I(1), I(1), &billion, R(1), I(0), &ifail));
    free_handle(handle);

    /* The first element of each array is refused before anything is set aside for the rest. */
    handle = quiet_handle(billion / 2);
    const Integer *many = I(billion / 2);
    CHECK_EQUAL(QUIETLY(e04ref_(&handle, many, R(NAN), &ifail)), 9);
    CHECK_EQUAL(QUIETLY(e04rff_(&handle, many, I(0), R(1), I(0), NULL, NULL, NULL, &ifail)), 7);
    CHECK_EQUAL(QUIETLY(e04rff_(&handle, I(0), NULL, NULL, many, I(0), I(1), R(1), &ifail)), 8);
    CHECK_EQUAL(QUIETLY(e04rhf_(&handle, many, R(1), R(0), &ifail)), 10);
    CHECK_EQUAL(QUIETLY(e04rjf_(&handle, many, R(1), R(0), many, I(1), I(1), R(1), I(0), &ifail)), 10);
    CHECK_EQUAL(QUIETLY(e04tcf_(&handle, "X", many, I(0), &ifail, 1)), 7);
    CHECK_EQUAL(QUIETLY(e04rcf_(&handle, "INT", many, I(0), &ifail, 3)), 7);
    CHECK_EQUAL(QUIETLY(e04mtf_(&handle, many, R(0), I(0), NULL, NULL, NULL, NULL, NULL, NULL, NULL, &ifail)), 6);
    SUCCEEDS(e04taf_(&handle, many, I(0), &ifail));
    free_handle(handle);
}

static void a_handle_outlives_a_failed_allocation(void) {
    const Integer many = 20000000;
    double *zeros = NAG_ALLOC(many, double), rinfo[100], stats[100];
    void *handle = example(), *wide = quiet_handle(many);
    Answer answer;
    cap_memory(16 << 20);
    CHECK_EQUAL(QUIETLY(e04rjf_(&handle, &many, zeros, zeros, I(0), NULL, NULL, NULL, I(0), &ifail)), -999);
    CHECK_EQUAL(QUIETLY(e04rhf_(&wide, &many, zeros, zeros, &ifail)), -999);
    CHECK_EQUAL(QUIETLY(e04mtf_(&wide, &many, zeros, I(0), NULL, rinfo, stats, NULL, NULL, NULL, NULL, &ifail)), -999);
    CHECK_CONTAINS(described(wide, "Overview"), "Simple bounds:           not defined yet");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK(memcmp(&answer, &reference, sizeof answer) == 0);
}

/* An argument is the number of build-solve-free cycles. */
int main(int argc, char **argv) {
    void *handle = example();
    CHECK_EQUAL(solve(handle, &reference), 0);
    free_handle(handle);
    if (!under_valgrind()) {
        if (CAN_CAP_MEMORY)
            in_a_child(claimed_sizes_take_no_memory), in_a_child(a_handle_outlives_a_failed_allocation);
        if (CAN_FORK)
            forks_beside_a_busy_thread();
        floating_point();
        check_memory_stays_flat(solve_as_the_reference, argc > 1 ? atoi(argv[1]) : 5000);
    }
    threads();
    return finish();
}
