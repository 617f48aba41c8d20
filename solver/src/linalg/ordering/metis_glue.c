/* Keeps METIS away from the host's random state, signal handlers and exit().
 *
 * GKlib reaches those only from its members random.o and error.o. This file defines every symbol that METIS takes from
 * them, and holds the library's only reference to METIS. So a linker always loads this file first, and then has no
 * reason to load those two: in the shared library and from the static one alike. The definitions are weak, so that
 * linking the whole archive by force still works, except on Windows,
 * which has no such symbols. */

#include <setjmp.h>
#include <stdint.h>

#ifdef _WIN32
/* metis-sys marks METIS's state as thread-local in a way that GCC ignores. So the threads take turns. */
#include <windows.h>
static SRWLOCK turn = SRWLOCK_INIT;
#define TAKE_TURN() AcquireSRWLockExclusive(&turn)
#define END_TURN() ReleaseSRWLockExclusive(&turn)
#define STAND_IN
#define PER_THREAD
#else
#define TAKE_TURN()
#define END_TURN()
#define STAND_IN __attribute__((weak))
#define PER_THREAD __thread
#endif

int METIS_NodeND(int32_t *vertices, int32_t *starts, int32_t *neighbours, int32_t *weights, int32_t *options,
                 int32_t *order, int32_t *rank);

STAND_IN void errexit(char *format, ...);

/* METIS draws random numbers throughout its work, so every so many draws ask whether to stop. Its own error handling
 * then frees its memory. */
enum { DRAWS_PER_POLL = 4096 };
static PER_THREAD int (*poll)(const void *);
static PER_THREAD const void *poll_context;
static PER_THREAD uint32_t draws;

int centralpath_metis_order(int32_t *vertices, int32_t *starts, int32_t *neighbours, int32_t *options, int32_t *order,
                            int32_t *rank, int (*should_stop)(const void *), const void *context) {
    TAKE_TURN();
    poll = should_stop;
    poll_context = context;
    draws = 0;
    int status = METIS_NodeND(vertices, starts, neighbours, 0, options, order, rank);
    poll = 0;
    END_TURN();
    return status;
}

static PER_THREAD uint64_t random_state;

STAND_IN void gk_randinit(uint64_t seed) { random_state = seed; }

STAND_IN uint32_t gk_randint32(void) {
    if (++draws % DRAWS_PER_POLL == 0 && poll && poll(poll_context)) {
        errexit("stopped");
    }
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(random_state >> 33);
}

STAND_IN uint64_t gk_randint64(void) {
    uint64_t high = gk_randint32();
    return high << 32 | gk_randint32();
}

/* Each METIS entry point sets a jump buffer after gk_sigtrap. Nested dissection nests no more than two. */
enum { JUMP_BUFFERS = 4 };
STAND_IN PER_THREAD int gk_cur_jbufs = -1;
STAND_IN PER_THREAD jmp_buf gk_jbufs[JUMP_BUFFERS];

STAND_IN int gk_sigtrap(void) {
    gk_cur_jbufs++;
    return 1;
}

STAND_IN int gk_siguntrap(void) {
    gk_cur_jbufs--;
    return 1;
}

STAND_IN void gk_errexit(int signal, char *format, ...) {
    (void)format;
    longjmp(gk_jbufs[gk_cur_jbufs], signal);
}

STAND_IN void errexit(char *format, ...) {
    enum { GKLIB_SIGERR = 15 };
    gk_errexit(GKLIB_SIGERR, format);
}
