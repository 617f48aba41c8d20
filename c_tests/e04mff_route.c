/* A quiet cold start on a sparse LP goes to the library's methods. Its outputs must be as the routine's own are. */
#include "e04mff_support.h"

enum { SIDE = 12, COLS = SIDE * SIDE, ROWS = 2 * SIDE + COLS, ALL = COLS + ROWS };

typedef struct {
    Integer ifail, iter, istate[ALL];
    double obj, x[COLS], ax[ROWS], clamda[ALL];
} Result;

static double a[COLS][ROWS], bl[ALL], bu[ALL], cvec[COLS];

/* Transport with a row for the capacity of each route. Its costs have no ties, and one route is fixed. */
static void transport(void) {
    for (int j = 0; j < COLS; j++) {
        a[j][j / SIDE] = a[j][SIDE + j % SIDE] = a[j][2 * SIDE + j] = 1;
        cvec[j] = 2 + sin(j * j);
        bl[j] = 0, bu[j] = NONE;
        bl[COLS + 2 * SIDE + j] = -NONE, bu[COLS + 2 * SIDE + j] = 3 + cos(j * j);
    }
    for (int i = 0; i < SIDE; i++) {
        bl[COLS + i] = -NONE, bu[COLS + i] = 12 + sin(i);
        bl[COLS + SIDE + i] = bu[COLS + SIDE + i] = 9 + cos(i);
    }
    bl[5] = bu[5] = 0.1;
}

static Result solve(const char *setting, Result r) {
    static double work[2 * COLS * COLS + 7 * COLS + 5 * ROWS];
    const Integer n = COLS, m = ROWS, liwork = 2 * COLS + 3, lwork = COUNT(work);
    Integer iwork[2 * COLS + 3];
    Saved saved;
    prepare(&saved);
    e04mha_(setting, saved.lwsav, saved.iwsav, saved.rwsav, &r.ifail, strlen(setting));
    CHECK_EQUAL(r.ifail, 0);
    r.ifail = 1;
    e04mfa_(&n, &m, a[0], &m, bl, bu, cvec, r.istate, r.x, &r.iter, &r.obj, r.ax, r.clamda, iwork, &liwork, work, &lwork,
            saved.lwsav, saved.iwsav, saved.rwsav, &r.ifail);
    return r;
}

/* Solves both ways. A limit below the default asks for the routine's own steps. */
static Result both_ways(Integer ifail, int is_unique) {
    const Result own = solve("Iteration Limit = 1000", (Result){0}), quick = solve("Cold Start", (Result){0});
    CHECK(own.ifail == ifail && quick.ifail == ifail);
    CHECK_NEAR(quick.obj, own.obj, 1e-9);
    CHECK((quick.iter != own.iter) == (ifail <= 1));
    for (int k = 0; k < ALL && is_unique; k++) {
        CHECK_EQUAL(quick.istate[k], own.istate[k]);
        CHECK_NEAR(quick.clamda[k], own.clamda[k], 1e-9);
        CHECK_NEAR(k < COLS ? quick.x[k] : quick.ax[k - COLS], k < COLS ? own.x[k] : own.ax[k - COLS], 1e-9);
    }
    return quick;
}

int main(void) {
    transport();
    const Result minimum = both_ways(0, 1);
    CHECK(minimum.x[5] == 0.1 && minimum.istate[5] == 3);
    CHECK_EQUAL(solve("Warm Start", minimum).iter, 0);
    CHECK_EQUAL(solve("Iteration Limit = 2", (Result){0}).ifail, 4);
    CHECK_EQUAL(solve("Infinite Step Size = 0.01", (Result){0}).ifail, 2);

    for (int j = 0; j < COLS; j++)
        cvec[j] = 1;
    both_ways(1, 0);

    transport();
    bl[COLS + SIDE] = bu[COLS + SIDE] = 1000;
    both_ways(3, 1);

    transport();
    memset(a[0], 0, sizeof a[0]);
    cvec[0] = -1;
    both_ways(2, 1);
    return finish();
}
