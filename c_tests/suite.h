/* What the tests of the handle suite share: NAG's example LP, short forms of the calls, and captured output. */
#ifndef SUITE_H
#define SUITE_H

#include <nag.h>
#include <string.h>

#include "check.h"

/* Arguments by reference. */
#define I(value) (&(Integer){value})
#define R(value) (&(double){value})
#define INTEGERS(...) ((Integer[]){__VA_ARGS__})
#define REALS(...) ((double[]){__VA_ARGS__})
#define NO_BOUND 1e20

static _Thread_local Integer ifail;
/* The ifail of a call that is given &ifail, and is asked to print nothing. */
#define QUIETLY(call) (ifail = 1, (call), ifail)
#define SUCCEEDS(call) (ifail = -1, (call), check_at(ifail == 0, #call, __FILE__, __LINE__))

typedef void Monitor(void **, const double *, const double *, Integer *, double *, void **, Integer *);

enum { N = 7, M = 7, NNZU = 2 * (N + M) };
static const double example_optimum = 0.0235964820846906;
static const double example_x[N] = {-0.01, -0.1, 0.03, 0.02, -0.0674853420195, -0.00228013029316, -0.000234527687296};

static inline Integer set_option(void *handle, const char *text) {
    return QUIETLY(e04zmf_(&handle, text, &ifail, strlen(text)));
}

/* A handle that prints nothing. */
static inline void *quiet_handle(Integer nvar) {
    void *handle = NULL;
    SUCCEEDS(e04raf_(&handle, &nvar, &ifail));
    CHECK_EQUAL(set_option(handle, "Print Level = 0"), 0);
    return handle;
}

static inline void free_handle(void *handle) { SUCCEEDS(e04rzf_(&handle, &ifail)); }

/* Appends rows that are given in full, one after another. */
static inline void add_rows(void *handle, Integer n, Integer m, const double *a, const double *lower,
                            const double *upper) {
    Integer *rows = NAG_ALLOC(m * n, Integer), *columns = NAG_ALLOC(m * n, Integer), count = 0;
    double *values = NAG_ALLOC(m * n, double);
    for (Integer k = 0; k < m * n; k++)
        if (a[k] != 0) {
            rows[count] = k / n + 1;
            columns[count] = k % n + 1;
            values[count++] = a[k];
        }
    SUCCEEDS(e04rjf_(&handle, &m, lower, upper, &count, rows, columns, values, I(0), &ifail));
    free(rows), free(columns), free(values);
}

/* The example of e04mtf's manual. */
static inline void *example(void) {
    static const double a[M * N] = {
        1,    1,    1,    1,    1,    1,    1,    //
        0.15, 0.04, 0.02, 0.04, 0.02, 0.01, 0.03, //
        0.03, 0.05, 0.08, 0.02, 0.06, 0.01, 0,    //
        0.02, 0.04, 0.01, 0.02, 0.02, 0,    0,    //
        0.02, 0.03, 0,    0,    0.01, 0,    0,    //
        0.70, 0.75, 0.80, 0.75, 0.80, 0.97, 0,    //
        0.02, 0.06, 0.08, 0.12, 0.02, 0.01, 0.97,
    };
    void *handle = quiet_handle(N);
    SUCCEEDS(e04rff_(&handle, I(N), INTEGERS(1, 2, 3, 4, 5, 6, 7), REALS(-0.02, -0.2, -0.2, -0.2, -0.2, 0.04, 0.04),
                     I(0), NULL, NULL, NULL, &ifail));
    SUCCEEDS(e04rhf_(&handle, I(N), REALS(-0.01, -0.1, -0.01, -0.04, -0.1, -0.01, -0.01),
                     REALS(0.01, 0.15, 0.03, 0.02, 0.05, NO_BOUND, NO_BOUND), &ifail));
    add_rows(handle, N, M, a, REALS(-0.13, -NO_BOUND, -NO_BOUND, -NO_BOUND, -NO_BOUND, -0.0992, -0.003),
             REALS(-0.13, -0.0049, -0.0064, -0.0037, -0.0012, NO_BOUND, 0.002));
    return handle;
}

/* The outputs of e04mtf for an LP no larger than the example. */
typedef struct {
    double x[N], u[NNZU], rinfo[100], stats[100];
} Answer;

/* Gives ifail. `data` reaches the monitor as *cpuser. */
static inline Integer solve_watched(void *handle, Answer *answer, Monitor *monitor, void *data) {
    Integer info[100] = {0}, status = 1;
    e04rwf_(&handle, "PINFO", I(1), I(100), info, I(1), 5);
    memset(answer, 0, sizeof *answer);
    e04mtf_(&handle, &info[0], answer->x, &info[10], answer->u, answer->rinfo, answer->stats, monitor, I(11), R(2.5),
            &data, &status);
    return status;
}

static inline Integer solve(void *handle, Answer *answer) { return solve_watched(handle, answer, e04mtu_, NULL); }

/* A unit whose lines go to a scratch file, until `captured` closes it and gives them. */
enum { CAPTURE_UNIT = 42 };

static inline const char *capture_file(void) {
    static char name[200];
    const char *folder_end = strrchr(__BASE_FILE__, '/');
    snprintf(name, sizeof name, "%s.txt", folder_end ? folder_end + 1 : __BASE_FILE__);
    return name;
}

static inline void capture(void) {
    SUCCEEDS(x04acf_(I(CAPTURE_UNIT), capture_file(), I(1), &ifail, strlen(capture_file())));
}

static inline const char *captured(void) {
    static char text[1 << 16];
    x04adf_(I(CAPTURE_UNIT), I(-1));
    FILE *file = fopen(capture_file(), "r");
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file);
    remove(capture_file());
    return text;
}

static inline int check_contains_at(const char *text, const char *part, const char *file, int line) {
    int holds = check_at(strstr(text, part) != NULL, part, file, line);
    if (!holds)
        fprintf(stderr, "is not in:\n%s\n", text);
    return holds;
}

#define CHECK_CONTAINS(text, part) check_contains_at(text, part, __FILE__, __LINE__)

/* What e04ryf prints. */
static inline const char *described(void *handle, const char *parts) {
    capture();
    SUCCEEDS(e04ryf_(&handle, I(CAPTURE_UNIT), parts, &ifail, strlen(parts)));
    return captured();
}

#endif
