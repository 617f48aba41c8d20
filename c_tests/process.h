/* Child processes, threads and limits, for the tests of the library as a guest. It needs _GNU_SOURCE. */
#ifndef PROCESS_H
#define PROCESS_H

#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 8 };

static inline void on_threads(void *(*work)(void *), void *data) {
    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++)
        CHECK_EQUAL(pthread_create(&threads[k], NULL, work, data), 0);
    for (int k = 0; k < THREADS; k++)
        pthread_join(threads[k], NULL);
}

/* QEMU ignores a cap on memory, and Windows has none. */
#if defined(EMULATED) || defined(_WIN32)
enum { CAN_CAP_MEMORY = 0 };
#else
enum { CAN_CAP_MEMORY = 1 };
#endif

#ifdef _WIN32
/* The tests of fork and of memory are left out. */
enum { CAN_FORK = 0 };

static inline int in_a_child(void (*work)(void)) { return CHECK(!work); }

static inline void cap_memory(long spare) { CHECK(spare < 0); }

static inline void check_memory_stays_flat(void (*cycle)(void), int cycles) { (void)cycle, (void)cycles; }

/* As glibc's does, for the x87 and for SSE. */
static inline void feenableexcept(int traps) {
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    control &= ~traps;
    __asm__ volatile("fldcw %0" : : "m"(control));
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~(traps << 7));
}
#else
#include <sys/resource.h>
#include <sys/wait.h>

enum { CAN_FORK = 1 };

/* Whether the child lived and its checks held. */
static inline int in_a_child(void (*work)(void)) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        checks_failed = 0;
        work();
        _exit(checks_failed > 0);
    }
    waitpid(child, &status, 0);
    return CHECK_EQUAL(status, 0);
}

/* As `ulimit -v` does, at `spare` bytes above the present size. A negative number lifts the cap. */
static inline void cap_memory(long spare) {
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur = limit.rlim_max;
    if (spare >= 0) {
        long pages = 0;
        FILE *sizes = fopen("/proc/self/statm", "r");
        CHECK_EQUAL(fscanf(sizes, "%ld", &pages), 1);
        fclose(sizes);
        limit.rlim_cur = pages * sysconf(_SC_PAGESIZE) + spare;
    }
    CHECK_EQUAL(setrlimit(RLIMIT_AS, &limit), 0);
}

static inline void check_memory_stays_flat(void (*cycle)(void), int cycles) {
    /* The C library counts the freed blocks that it keeps at hand as used. */
    const size_t kept_by_malloc = 1 << 16;
    for (int k = 0; k < 100; k++)
        cycle();
    size_t before = mallinfo2().uordblks;
    for (int k = 0; k < cycles; k++)
        cycle();
    CHECK(mallinfo2().uordblks <= before + kept_by_malloc);
}
#endif

/* Valgrind has its own allocator and limits, no rounding modes or traps, and lets a spinning thread starve the rest. */
static inline int under_valgrind(void) {
    const char *preloaded = getenv("LD_PRELOAD");
    return preloaded && strstr(preloaded, "vgpreload");
}

#endif
