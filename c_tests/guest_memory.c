/* Wherever memory runs out, the call gives its code, prints nothing, and the host and the handle live on. */
#define _GNU_SOURCE
#include <sys/mman.h>

#include "large_lp.h"
#include "process.h"
#include "refusal.h"

static Network lp;
static Route *route;
static long limit;
/* Shared with the children. */
static struct {
    int failures, successes;
} *tally;

static void count(int status) {
    CHECK(status == 0 || status == (route == by_lpb ? -1 : -999));
    ++*(status ? &tally->failures : &tally->successes);
}

static void solve_with_one_refusal(void) {
    countdown = limit;
    count(route(&lp));
}

static void refuse_in_turn(Route *chosen, int stride) {
    route = chosen;
    countdown = 0;
    CHECK_EQUAL(route(&lp), 0);
    const long requests = -countdown;
    for (limit = 1; limit <= requests; limit += stride)
        if (!in_a_child(solve_with_one_refusal))
            fprintf(stderr, "    at request %ld of %ld\n", limit, requests);
}

static void solve_under_a_cap_and_again(void) {
    void *handle = quiet_handle(lp.n);
    CHECK_EQUAL(load(handle, &lp), 0);
    cap_memory(limit);
    Integer status = route == by_lpb ? by_lpb(&lp) : solve_loaded(handle, &lp);
    cap_memory(-1);
    count(status);
    /* Once in a while is enough, since this solve takes longest. */
    if (status && tally->failures % 8 == 0)
        CHECK_EQUAL(solve_loaded(handle, &lp), 0);
}

static void raise_the_cap(Route *chosen, long step) {
    const int before = tally->successes;
    route = chosen;
    for (limit = step; tally->successes < before + 3 && CHECK(limit < 1L << 30); limit += step)
        if (!in_a_child(solve_under_a_cap_and_again))
            fprintf(stderr, "    with %ld bytes to spare\n", limit);
}

static void report(const char *trial) {
    fprintf(stderr, "%s: %d solves gave the code, %d succeeded\n", trial, tally->failures, tally->successes);
    CHECK(tally->failures > 0);
    tally->failures = tally->successes = 0;
}

static void small_cycle(void) { solved(by_lpb, 2, 2, 1), solved(by_e04mfa, 2, 2, 1); }

/* With an argument, the trials are thorough. */
int main(int argc, char **argv) {
    (void)argv;
    const int thorough = argc > 1, stride = thorough ? 1 : 13;
    if (under_valgrind())
        return small_cycle(), finish();
    tally = mmap(NULL, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    /* First, while the heap has no freed room that a cap would not count. */
    lp = network(LARGE, LARGE, LARGE);
    raise_the_cap(by_primal_dual, thorough ? 250000 : 2000000);
    raise_the_cap(by_lpb, thorough ? 250000 : 2000000);
    report("caps");

    lp = network(300, 4, 2);
    Route *const sparse_routes[] = {by_primal_dual, by_self_dual, by_augmented_system, by_lpb};
    for (int k = 0; k < COUNT(sparse_routes); k++)
        refuse_in_turn(sparse_routes[k], stride);
    lp = network(5, 5, 3);
    refuse_in_turn(by_e04mfa, 1);
    report("refusals");
    check_memory_stays_flat(small_cycle, thorough ? 100000 : 2000);
    return finish();
}
