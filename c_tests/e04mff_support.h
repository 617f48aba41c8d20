/* A small LP with every argument of e04mff and e04mfa, and the capture of what the library prints. */
#ifndef E04MFF_SUPPORT_H
#define E04MFF_SUPPORT_H

#include "check.h"
#include <nag.h>
#include <string.h>

enum { MOST = 40, CAPTURE_UNIT = 40 };
#define NONE 1e20

typedef struct {
    Integer lwsav[120], iwsav[610];
    double rwsav[475];
} Saved;

/* The matrix has lda = MOST, so a[j][i] is the entry of row i and column j. */
typedef struct {
    Integer n, nclin, lda, liwork, lwork, iter, istate[2 * MOST], iwork[2 * MOST + 3];
    double a[MOST][MOST], bl[2 * MOST], bu[2 * MOST], cvec[MOST], x[MOST], obj, ax[MOST], clamda[2 * MOST];
    double work[2 * MOST * MOST + 12 * MOST];
    Saved saved;
} Lp;

static inline void prepare(Saved *saved) {
    const Integer one = 1, logicals = 120, integers = 610, reals = 475;
    Integer ifail = 0;
    char cwsav[80];
    e04wbf_("E04MFA", cwsav, &one, saved->lwsav, &logicals, saved->iwsav, &integers, saved->rwsav, &reals, &ifail, 6, 80);
}

/* Minimise -x - y subject to x + 2y <= 4, 0 <= x <= 3, 0 <= y. The minimum is -3.5 at (3, 0.5). */
static inline void small_lp(Lp *lp) {
    memset(lp, 0, sizeof *lp);
    lp->n = 2, lp->nclin = 1, lp->lda = MOST, lp->liwork = COUNT(lp->iwork), lp->lwork = COUNT(lp->work);
    lp->cvec[0] = lp->cvec[1] = -1;
    lp->a[0][0] = 1, lp->a[1][0] = 2;
    lp->bu[0] = 3, lp->bu[1] = NONE, lp->bl[2] = -NONE, lp->bu[2] = 4;
    prepare(&lp->saved);
}

static inline Integer option(Lp *lp, const char *text) {
    Integer inform = -1;
    e04mha_(text, lp->saved.lwsav, lp->saved.iwsav, lp->saved.rwsav, &inform, strlen(text));
    return inform;
}

static inline Integer solve_a(Lp *lp, Integer ifail) {
    e04mfa_(&lp->n, &lp->nclin, lp->a[0], &lp->lda, lp->bl, lp->bu, lp->cvec, lp->istate, lp->x, &lp->iter, &lp->obj,
            lp->ax, lp->clamda, lp->iwork, &lp->liwork, lp->work, &lp->lwork, lp->saved.lwsav, lp->saved.iwsav,
            lp->saved.rwsav, &ifail);
    return ifail;
}

static inline Integer solve_f(Lp *lp, Integer ifail) {
    e04mff_(&lp->n, &lp->nclin, lp->a[0], &lp->lda, lp->bl, lp->bu, lp->cvec, lp->istate, lp->x, &lp->iter, &lp->obj,
            lp->ax, lp->clamda, lp->iwork, &lp->liwork, lp->work, &lp->lwork, &ifail);
    return ifail;
}

/* Connects a unit to a file: mode 0 reads and 1 writes. */
static inline void open_unit(Integer unit, const char *file, Integer mode) {
    Integer ifail = 0;
    x04acf_(&unit, file, &mode, &ifail, strlen(file));
}

/* Closes a unit, and gives the text of its file until the next call. */
static inline const char *text_of(Integer unit, const char *file) {
    static char text[1 << 16];
    Integer ifail = 0;
    x04adf_(&unit, &ifail);
    FILE *stream = fopen(file, "r");
    text[fread(text, 1, sizeof text - 1, stream)] = 0;
    fclose(stream);
    remove(file);
    return text;
}

/* Sends errors and advice to a file, until `captured` gives its text. */
static inline void capture(const char *file) {
    Integer set = 1, unit = CAPTURE_UNIT;
    open_unit(unit, file, 1);
    x04aaf_(&set, &unit);
    x04abf_(&set, &unit);
}

static inline const char *captured(const char *file) {
    Integer set = 1, unit = 6;
    x04aaf_(&set, &unit);
    x04abf_(&set, &unit);
    return text_of(CAPTURE_UNIT, file);
}

#endif
