/* Checks for the C tests. A failed check is printed and counted, and main ends with `return finish();`. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>

static _Atomic int checks_made, checks_failed;

static inline int check_at(int holds, const char *text, const char *file, int line) {
    checks_made++;
    if (!holds) {
        checks_failed++;
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
    }
    return holds;
}

static inline int check_near_at(double found, double expected, double tolerance, const char *text, const char *file,
                                int line) {
    int holds = check_at(fabs(found - expected) <= tolerance, text, file, line);
    if (!holds)
        fprintf(stderr, "    found %.15g, expected %.15g\n", found, expected);
    return holds;
}

#define CHECK(condition) check_at((condition) != 0, #condition, __FILE__, __LINE__)
#define CHECK_NEAR(found, expected, tolerance) check_near_at(found, expected, tolerance, #found, __FILE__, __LINE__)
#define CHECK_EQUAL(found, expected) CHECK_NEAR((double)(found), (double)(expected), 0)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static inline int finish(void) {
    fprintf(stderr, "%d checks, %d failed\n", checks_made, checks_failed);
    return checks_failed > 0 || checks_made == 0;
}

#endif
