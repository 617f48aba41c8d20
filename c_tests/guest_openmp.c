/* The solver's threads in an OpenMP program. `make test-openmp` also runs it with its threads bound.
 * The argument, if any, is a limit that the environment sets. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <omp.h>
#include <sched.h>

#include "large_lp.h"
#include "process.h"

/* The solver's latest worker: what it runs, and the number of cores that it had at its end. */
static void *(*workers_job)(void *);
static _Atomic int watching, workers, workers_cores;

static int own_cores(void) {
    cpu_set_t cores;
    sched_getaffinity(0, sizeof cores, &cores);
    return CPU_COUNT(&cores);
}

static void *watched(void *data) {
    void *result = workers_job(data);
    workers_cores = own_cores();
    workers++;
    return result;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *data) {
    __typeof__(&pthread_create) create = __extension__(__typeof__(create)) dlsym(RTLD_NEXT, "pthread_create");
    if (watching)
        workers_job = work;
    return create(thread, attributes, watching ? watched : work, data);
}

static int workers_of_a_large_solve(Route *route) {
    workers = 0;
    watching = 1;
    solved(route, LARGE, LARGE, LARGE);
    watching = 0;
    return workers;
}

/* What a program with no OpenMP in it would get: the cores of the process, within a container's quota. */
static int threads_before_openmp;

static void *count_threads_on_all_cores(void *cores) {
    sched_setaffinity(0, sizeof(cpu_set_t), cores);
    threads_before_openmp = x06acf_();
    return NULL;
}

static int cores_of_the_process(void) {
    cpu_set_t cores;
    pthread_t thread;
    /* The shell or make that started us has not been pinned. */
    sched_getaffinity(getppid(), sizeof cores, &cores);
    pthread_create(&thread, NULL, count_threads_on_all_cores, &cores);
    pthread_join(thread, NULL);
    return CPU_COUNT(&cores);
}

int main(int argc, char **argv) {
    const int pinned_to = own_cores(), cores = argc > 1 ? 0 : cores_of_the_process();
    const int expected = argc > 1 ? atoi(argv[1]) : threads_before_openmp;
    CHECK_EQUAL(x06acf_(), expected);
    if (expected > 1 && omp_get_proc_bind() == omp_proc_bind_true) {
        CHECK(workers_of_a_large_solve(by_lpb) > 0);
        CHECK_EQUAL(workers_cores, cores);
    }
    CHECK_EQUAL(own_cores(), pinned_to);

    omp_set_num_threads(1);
    CHECK_EQUAL(x06acf_(), 1);
    omp_set_num_threads(2);
    CHECK(expected == 1 || x06acf_() == 2);

    if (!under_valgrind()) {
#pragma omp parallel num_threads(2)
        CHECK_EQUAL(x06acf_(), 1);
    }
    return finish();
}
