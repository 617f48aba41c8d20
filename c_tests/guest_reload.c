/* The library is loaded, used and unloaded again and again. This program is not linked to it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <nag.h>

static void *library;
#define LOADED(name) (__extension__(__typeof__(&name)) dlsym(library, #name))
#define e04raf_ LOADED(e04raf_)
#define e04ref_ LOADED(e04ref_)
#define e04rhf_ LOADED(e04rhf_)
#define e04rjf_ LOADED(e04rjf_)
#define e04zmf_ LOADED(e04zmf_)
#define e04mtf_ LOADED(e04mtf_)
#define e04rzf_ LOADED(e04rzf_)

#include "large_lp.h"
#include "process.h"

static const char NAME[] = "libcentralpath.so";

/* The thread that used the library outlives it, and so would any destructor that it left with the thread. */
static void *load_solve_unload(void *side) {
    static uint64_t references[LARGE + 1];
    const int length = *(int *)side;
    library = dlopen(NAME, RTLD_NOW);
    if (!CHECK(library))
        exit(finish());
    uint64_t result = solved(by_primal_dual, length, length, length);
    references[length] = references[length] ? references[length] : result;
    CHECK(result == references[length]);
    CHECK_EQUAL(dlclose(library), 0);
    return NULL;
}

static void cycle_on_thread(int side) {
    pthread_t thread;
    CHECK_EQUAL(pthread_create(&thread, NULL, load_solve_unload, &side), 0);
    pthread_join(thread, NULL);
}

static void small_cycle(void) { cycle_on_thread(3); }

int main(void) {
    small_cycle();
    CHECK(dlopen(NAME, RTLD_NOW | RTLD_NOLOAD) == NULL);
    /* A handler for fork that stayed registered would now point at nothing. */
    in_a_child(small_cycle);
    if (!under_valgrind()) {
#ifndef EMULATED /* QEMU translates the library anew at each load. */
        check_memory_stays_flat(small_cycle, 200);
#endif
        for (int round = 0; round < 3; round++)
            cycle_on_thread(LARGE);
        in_a_child(small_cycle);
    }
    return finish();
}
