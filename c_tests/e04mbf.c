/* e04mbf: each outcome, its message levels, and bad input. The published example is in fortran_examples. */
#include "e04mff_support.h"

static const char FILE_NAME[] = "e04mbf.out";
static Lp lp;
static Integer itmax, msglvl, nctotl;
static logical linobj;

static void start(void) {
    small_lp(&lp);
    itmax = 0, msglvl = -1, nctotl = 3, linobj = 1;
    /* The least that it accepts, which is less than e04mff needs. */
    lp.liwork = 4, lp.lwork = 8 + 12 + 4 + MOST, lp.obj = 99;
}

static Integer solve(void) {
    Integer ifail = 1;
    e04mbf_(&itmax, &msglvl, &lp.n, &lp.nclin, &nctotl, &lp.lda, lp.a[0], lp.bl, lp.bu, linobj ? lp.cvec : NULL, &linobj,
            lp.x, lp.istate, &lp.obj, lp.clamda, lp.iwork, &lp.liwork, lp.work, &lp.lwork, &ifail);
    return ifail;
}

#define GIVES(code, change) (start(), change, CHECK_EQUAL(solve(), code))
#define REFUSED(change, words)                                                                                         \
    (capture(FILE_NAME), GIVES(5, (msglvl = 0, change)), CHECK(strstr(captured(FILE_NAME), words) && lp.obj == 99))

static void outcomes(void) {
    /* e04mff's options are not its own. */
    e04mhf_("Nolist", 6), e04mhf_("Iteration Limit = 0", 19);
    GIVES(0, itmax = -1);
    CHECK(lp.obj == -3.5 && lp.istate[0] == 2 && lp.istate[1] == 0 && lp.istate[2] == 2 && lp.clamda[2] == -0.5);
    /* A weak minimum, with a variable that nothing holds. */
    GIVES(0, (lp.cvec[1] = 0, lp.bl[1] = -NONE, lp.a[1][0] = 0));
    CHECK(lp.obj == -3 && lp.istate[1] == 0);
    GIVES(0, (linobj = 0, lp.bl[2] = 3));
    CHECK(lp.obj == 0 && lp.x[0] + 2 * lp.x[1] >= 3 - 1e-12 && lp.clamda[2] == 0);
    /* The least sum of violations takes y to -2, where the row itself would miss by 4. */
    GIVES(1, lp.bu[2] = -4);
    CHECK(fabs(lp.obj - 2) < 1e-12 && lp.istate[1] == -2);
    GIVES(2, lp.bu[2] = 1e21);
    GIVES(4, itmax = 1);
    CHECK_NEAR(lp.obj, -lp.x[0] - lp.x[1], 1e-12);
}

static void message_levels(void) {
    for (Integer level = -1; level <= 2; level++) {
        capture(FILE_NAME);
        GIVES(4, (msglvl = level, itmax = 1));
        const char *text = captured(FILE_NAME);
        CHECK_EQUAL(text[0] != 0, level >= 1);
        CHECK_EQUAL(strstr(text, "LNCON") && strstr(text, "TOO MANY ITERATIONS"), level >= 1);
        CHECK_EQUAL(strstr(text, "Itn") != NULL, level >= 2);
    }
    capture(FILE_NAME);
    GIVES(5, lp.n = 0);
    CHECK_EQUAL(captured(FILE_NAME)[0], 0);
}

int main(void) {
    outcomes();
    message_levels();
    REFUSED(lp.n = 0, "n = 0");
    REFUSED(lp.nclin = -1, "nclin = -1");
    REFUSED(nctotl = 2, "nctotl = 2");
    REFUSED(lp.lda = 0, "nrowa = 0");
    REFUSED(lp.liwork--, "liwork >= 4");
    REFUSED(lp.lwork--, "lwork >= 64");
    REFUSED(lp.bl[0] = 4, "bl(1)");
    REFUSED(lp.a[1][0] = NAN, "a(1,2)");
    return finish();
}
