/* A child can use the library whatever the parent's other threads were doing in it at the moment of the fork. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sys/stat.h>

#include "large_lp.h"
#include "process.h"

enum { LOG = 21, PIPE = 22, CHILDREN = 40, SECONDS_TO_HANG = 60 };

static void write_a_log(void) { x04baf_(I(LOG), "a line of the log", 17); }
static void set_a_shared_option(void) { e04mhf_("Nolist", 6); }
static void set_the_bridge(void) { centralpath_set_unit_bridge(NULL, NULL, NULL, NULL); }
static void count_threads(void) { x06acf_(); }
static void use_a_handle(void) { free_handle(quiet_handle(1)); }

static void (*tasks[])(void) = {write_a_log, set_a_shared_option, set_the_bridge, count_threads, use_a_handle};
static _Atomic int busy;

static void *repeat(void *task) {
    while (busy)
        (*(void (**)(void))task)();
    return NULL;
}

static void do_everything(void) {
    alarm(SECONDS_TO_HANG);
    for (int k = 0; k < COUNT(tasks); k++)
        tasks[k]();
    solved(by_lpb, 2, 2, 1);
}

static void fork_beside_each_task(void) {
    SUCCEEDS(x04acf_(I(LOG), "/dev/null", I(1), &ifail, 9));
    for (int k = 0; k < COUNT(tasks); k++) {
        pthread_t thread;
        busy = 1;
        pthread_create(&thread, NULL, repeat, &tasks[k]);
        for (int child = 0; child < CHILDREN && in_a_child(do_everything); child++)
            continue;
        busy = 0;
        pthread_join(thread, NULL);
    }
    SUCCEEDS(x04adf_(I(LOG), &ifail));
}

static void *read_options(void *unused) {
    Integer inform;
    SUCCEEDS(x04acf_(I(PIPE), "guest_fork.pipe", I(0), &ifail, 15));
    e04mgf_(I(PIPE), &inform);
    CHECK_EQUAL(inform, 0);
    SUCCEEDS(x04adf_(I(PIPE), &ifail));
    return unused;
}

/* The read cannot end before the child has. */
static void fork_beside_a_waiting_read(void) {
    pthread_t thread;
    remove("guest_fork.pipe");
    CHECK_EQUAL(mkfifo("guest_fork.pipe", 0600), 0);
    SUCCEEDS(x04acf_(I(LOG), "/dev/null", I(1), &ifail, 9));
    pthread_create(&thread, NULL, read_options, NULL);
    FILE *pipe = fopen("guest_fork.pipe", "w");
    usleep(20000);
    in_a_child(do_everything);
    fputs("Begin\nNolist\nEnd\n", pipe), fclose(pipe);
    pthread_join(thread, NULL);
    SUCCEEDS(x04adf_(I(LOG), &ifail));
}

int main(void) {
    if (under_valgrind()) {
        solved(by_lpb, 2, 2, 1);
        return finish();
    }
    fork_beside_each_task();
    fork_beside_a_waiting_read();
    /* The log now goes through a runtime with locks of its own. */
    CHECK(dlopen("libgfortran.so.5", RTLD_NOW | RTLD_GLOBAL));
    fork_beside_each_task();
    return finish();
}
