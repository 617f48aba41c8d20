/* In a C host, units 5 and 6 keep step with scanf and printf, whether or not libgfortran is loaded. */
#define _POSIX_C_SOURCE 200809L
#include "suite.h"

#ifndef _WIN32
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

/* Runs with its standard input and output redirected to files. */
static void host(void) {
    void *handle = quiet_handle(1);
    int before = 0, after = 0;
    CHECK_EQUAL(scanf("%d", &before), 1);
    printf("printf %d\n", before);
    SUCCEEDS(e04zpf_(&handle, I(5), &ifail));
    x04baf_(I(6), "library", 7);
    CHECK_EQUAL(scanf("%d", &after), 1);
    printf("printf %d\n", after);
    x04baf_(I(6), "library again", 13);
    printf("printf last\n");
    CHECK_CONTAINS(described(handle, "Options"), "Maximize     * U");
    free_handle(handle);
}

static void in_order(const char *runtime) {
    char text[200] = "";
    FILE *input = tmpfile(), *output = tmpfile();
    fputs("1\nBegin\nTask = Max\nEnd\n2\n", input);
    rewind(input);
    if (fork() == 0) {
        dup2(fileno(input), STDIN_FILENO);
        dup2(fileno(output), STDOUT_FILENO);
        CHECK(!runtime || dlopen(runtime, RTLD_NOW | RTLD_GLOBAL));
        host();
        exit(checks_failed);
    }
    int status;
    wait(&status);
    rewind(output);
    CHECK(status == 0 && fread(text, 1, sizeof text - 1, output) > 0);
    CHECK_CONTAINS(text, "printf 1\nlibrary\nprintf 2\nlibrary again\nprintf last\n");
    fclose(input), fclose(output);
}

/* Both write to the end of one log, in turn. */
static void appending_beside_the_host(const char *runtime) {
    const char name[] = "units.log";
    char text[200] = "";
    remove(name);
    if (fork() == 0) {
        CHECK(!runtime || dlopen(runtime, RTLD_NOW | RTLD_GLOBAL));
        FILE *log = fopen(name, "a");
        SUCCEEDS(x04acf_(I(9), name, I(2), &ifail, strlen(name)));
        for (int k = 0; k < 2; k++) {
            x04baf_(I(9), "library", 7);
            fputs("host\n", log), fflush(log);
        }
        SUCCEEDS(x04adf_(I(9), &ifail));
        exit(checks_failed);
    }
    int status;
    wait(&status);
    FILE *log = fopen(name, "r");
    CHECK(status == 0 && fread(text, 1, sizeof text - 1, log) > 0);
    CHECK_CONTAINS(text, "library\nhost\nlibrary\nhost\n");
    fclose(log);
}
#endif

static char journal[200];

static int write_line(int unit, const char *text, int length) {
    sprintf(strchr(journal, 0), "write %d %.*s;", unit, length, text);
    return 0;
}

static int read_part(int unit, char *text, int capacity, int *length) {
    static const char *const lines[] = {"Begin", "Task = Max", "End"};
    static int next;
    *length = next < COUNT(lines) ? snprintf(text, capacity, "%s", lines[next]) : 0;
    return unit != 8 ? 1 : next++ < COUNT(lines) ? -2 : -1;
}

static int open_unit(int unit, const char *file, int length, int mode) {
    sprintf(strchr(journal, 0), "open %d %.*s %d;", unit, length, file, mode);
    return 0;
}

static int close_unit(int unit) { return unit; }

static void through_a_bridge(void) {
    void *handle = quiet_handle(1);
    centralpath_set_unit_bridge(write_line, read_part, open_unit, close_unit);
    SUCCEEDS(x04acf_(I(8), "name  ", I(2), &ifail, 6));
    x04baf_(I(8), "text", 4);
    SUCCEEDS(e04zpf_(&handle, I(8), &ifail));
    CHECK_EQUAL(QUIETLY(e04zpf_(&handle, I(8), &ifail)), 18);
    CHECK_EQUAL(QUIETLY(x04adf_(I(8), &ifail)), 1);
    centralpath_set_unit_bridge(NULL, NULL, NULL, NULL);
    CHECK_CONTAINS(described(handle, "Options"), "Maximize     * U");
    CHECK(strcmp(journal, "open 8 name 2;write 8 text;") == 0);
    free_handle(handle);
}

int main(void) {
#ifndef _WIN32
    in_order(NULL);
    in_order("libgfortran.so.5");
    appending_beside_the_host(NULL);
    appending_beside_the_host("libgfortran.so.5");
#endif
    through_a_bridge();
    return finish();
}
