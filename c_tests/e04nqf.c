/* e04nqf and e04nqc: outcomes, options, printout and bad input. The manual's example is in fortran_examples. */
#include "suite.h"

enum { COLS = 2, ROWS = 3, ALL = COLS + ROWS, LENGTH = 600 };

/* Minimise 1 - x - y subject to 0 <= x <= 3, 0 <= y, x + 2y <= 4 and x - y >= -5. The last row is -y, and c has -x. */
static const struct lp {
    char start;
    Integer m, n, ne, nname, lenc, ncolh, iobj, lengths, inda[5], loca[COLS + 1], helast[ALL], hs[ALL], ns, ninf;
    double objadd, acol[5], bl[ALL], bu[ALL], c[1], x[ALL], pi[ROWS], rc[ALL], sinf, obj, curvature;
} original = {'C', ROWS, COLS, 5, 1, 1, 0, 3, LENGTH, {2, 1, 1, 3, 2}, {1, 3, 6}, .objadd = 1, {1, 1, 2, -1, -1},
              {0, 0, -NO_BOUND, -5, -NO_BOUND}, {3, NO_BOUND, 4, NO_BOUND, NO_BOUND}, {-1}, .obj = 99};

static struct lp lp;
static char cw[LENGTH * 8];
static Integer iw[LENGTH], calls[3];
static double rw[LENGTH];

static void NAG_CALL qphx(const Integer *ncolh, const double x[], double hx[], const Integer *nstate, char cuser[],
                          Integer iuser[], double ruser[], Charlen length_cuser) {
    CHECK(*ncolh == COLS && cuser[0] == 'u' && length_cuser == 8);
    iuser[*nstate]++;
    hx[0] = ruser[0] * (x[0] - x[1]), hx[1] = -hx[0];
}

static Integer option(const char *text) { return QUIETLY(e04nsf_(text, cw, iw, rw, &ifail, strlen(text), 8)); }

static void start(void) {
    lp = original;
    SUCCEEDS(e04npf_(cw, I(LENGTH), iw, I(LENGTH), rw, I(LENGTH), &ifail, 8));
}

static Integer solve_with(Integer ifail) {
    e04nqf_(&lp.start, qphx, &lp.m, &lp.n, &lp.ne, &lp.nname, &lp.lenc, &lp.ncolh, &lp.iobj, &lp.objadd, "small   ",
            lp.acol, lp.inda, lp.loca, lp.bl, lp.bu, lp.c, "ex      why     first   second  cost    ", lp.helast, lp.hs,
            lp.x, lp.pi, lp.rc, &lp.ns, &lp.ninf, &lp.sinf, &lp.obj, cw, I(LENGTH), iw, &lp.lengths, rw, I(LENGTH),
            (char[8]){'u'}, calls, &lp.curvature, &ifail, 1, 8, 8, 8, 8);
    return ifail;
}

#define GIVES(code, change) (start(), change, CHECK_EQUAL(solve_with(1), code))
#define REFUSED(code, change, words)                                                                                   \
    (start(), change, capture(), x04aaf_(I(1), I(CAPTURE_UNIT)), CHECK_EQUAL(solve_with(-1), code),                    \
     CHECK_CONTAINS(captured(), words), CHECK_EQUAL(lp.obj, 99))

static void check_the_optimum(void) {
    static const double x[] = {3, 0.5, 4, 2.5, -0.5}, rc[] = {-0.5, 0, -0.5, 0, -1};
    static const Integer hs[] = {1, 3, 1, 3, 3};
    CHECK(fabs(lp.obj + 2.5) < 1e-12 && lp.ns == 0 && lp.ninf == 0 && lp.sinf == 0);
    for (int k = 0; k < ALL; k++) {
        CHECK(fabs(lp.x[k] - x[k]) < 1e-12 && fabs(lp.rc[k] - rc[k]) < 1e-12 && lp.hs[k] == hs[k]);
        CHECK(k < COLS || lp.pi[k - COLS] == lp.rc[k]);
    }
}

static void outcomes(void) {
    GIVES(0, lp.start = 'b');
    check_the_optimum();
    lp.start = 'W';
    CHECK(solve_with(1) == 0 && iw[420] == 0);
    check_the_optimum();
    /* Any states will do: these are no basis. */
    GIVES(0, (lp.start = 'W', lp.hs[0] = 2, lp.hs[1] = 1));
    check_the_optimum();
    GIVES(0, (lp.ncolh = COLS, memset(calls, 0, sizeof calls)));
    CHECK(lp.obj == -2.5 && calls[0] == 1 && calls[1] == 1 && calls[2] == 1);
    GIVES(0, option("Maximize"));
    CHECK(lp.obj == 1 && lp.rc[0] == -1 && lp.rc[1] == -1);
    GIVES(0, (option("Feasible Point"), lp.bl[2] = 3));
    CHECK(lp.obj == 0 && lp.x[2] >= 3 - 1e-9 && lp.pi[2] == 0);
    GIVES(6, (option("Infinite Bound Size 3"), lp.bl[3] = -1));
    GIVES(7, (option("Iterations 0"), lp.start = 'W', lp.hs[2] = lp.hs[3] = lp.hs[4] = 3));
    CHECK(option("Iterations -1") == 0 && solve_with(1) == 0 && iw[420] > 0);
    check_the_optimum();
}

static void all_elastic(void) {
    for (int k = 0; k < ALL; k++)
        lp.helast[k] = 3;
}

static void infeasible_lps(void) {
    GIVES(0, lp.bu[2] = -1e-6);
    CHECK(lp.ninf == 0 && lp.x[2] <= 0 && lp.x[0] >= -1e-6 && lp.x[1] >= -1e-6);
    GIVES(5, (lp.bu[2] = -1e-4, option("Feasibility Tolerance 1e-5")));
    GIVES(5, lp.bu[2] = -4);
    CHECK(lp.ninf > 0 && lp.sinf >= 2 && lp.obj == 1);
    /* The least sum of violations takes y to -2. */
    GIVES(5, (lp.bu[2] = -4, all_elastic(), option("Elastic Objective 2")));
    CHECK(lp.ninf == 1 && fabs(lp.sinf - 2) < 1e-9 && fabs(lp.x[1] + 2) < 1e-9 && fabs(lp.x[4] - 2) < 1e-9);
    /* Only the row may give way. At a low price the objective takes x to 3, and at a high one it leaves it. */
    GIVES(5, (lp.bu[2] = -4, lp.helast[2] = 2, option("Elastic Weight 0.75")));
    CHECK(fabs(lp.sinf - 7) < 1e-9 && lp.x[0] == 3 && fabs(lp.x[2] - 3) < 1e-9);
    GIVES(5, (lp.bu[2] = -4, lp.helast[2] = 2, option("Elastic Weight 2")));
    CHECK_NEAR(lp.sinf, 4, 1e-9);
    /* With violations free of charge the objective has no minimum. */
    GIVES(5, (lp.bu[2] = -4, all_elastic(), option("Elastic Objective 0")));
    CHECK_NEAR(lp.sinf, 2, 1e-9);
}

static void options_and_printout(void) {
    Integer whole = 0;
    double real = 0;
    FILE *file = fopen("e04nqf.opt", "w");
    fputs("Begin E04NQF\n* a comment\n  Reduced Hessian Dimension \xe2\x80\x8b" "2000\n  LU Rook Pivoting\n"
          "  Scale Tolerance 0.5\n  System Information No\n  Print File 42\nEnd\nBegin\nColour 3\nEnd\n", file);
    fclose(file);
    start();
    SUCCEEDS(x04acf_(I(8), "e04nqf.opt", I(0), &ifail, 10));
    SUCCEEDS(e04nrf_(I(8), cw, iw, rw, &ifail, 8));
    for (int k = 0; k < 2; k++)
        CHECK_EQUAL(QUIETLY(e04nrf_(I(8), cw, iw, rw, &ifail, 8)), 2);
    SUCCEEDS(x04adf_(I(8), &ifail));
    SUCCEEDS(e04ntf_("Print Level = 10", I(1), cw, iw, rw, &ifail, 16, 8));
    SUCCEEDS(e04nxf_("reduced hessian", &whole, cw, iw, rw, &ifail, 15, 8));
    SUCCEEDS(e04nyf_("Scale Tolerance", &real, cw, iw, rw, &ifail, 15, 8));
    CHECK(whole == 2000 && real == 0.5);
    CHECK_EQUAL(QUIETLY(e04nxf_("Scale Tolerance", &whole, cw, iw, rw, &ifail, 15, 8)), 2);
    CHECK_EQUAL(QUIETLY(e04nuf_("Elastic Weight", R(NAN), cw, iw, rw, &ifail, 14, 8)), 2);
    CHECK(option("Print 1") == 2 && option("Iterations 2.5") == 2 && option("Elastic Mode") == 2);

    capture();
    lp.nname = ALL;
    CHECK(option("List") == 0 && option("Minimise") == 0 && solve_with(1) == 0);
    const char *text = captured();
    CHECK_CONTAINS(text, "      Minimise\n");
    CHECK_CONTAINS(text, "Iterations Limit..........     10000\n");
    CHECK_CONTAINS(text, "Optimal solution found.");
    CHECK_CONTAINS(text, "      3 first       UL   4.000000E+00           None   4.000000E+00  -5.000000E-01\n");
    capture();
    CHECK(option("Nolist") + option("Solution No") + option("Suppress Parameters") + solve_with(1) == 0);
    text = captured();
    CHECK(strstr(text, "EXIT") && !strstr(text, "first") && !strstr(text, "Parameters"));
    capture();
    CHECK(option("Defaults") + option("Solution File 42") + solve_with(1) == 0);
    text = captured();
    CHECK(!strstr(text, "EXIT") && strstr(text, "why"));
}

static void bad_arguments(void) {
    REFUSED(1, iw[0] = 0, "e04npf");
    CHECK_EQUAL(option("Maximize"), 1);
    REFUSED(1, lp.lengths = 599, "leniw = 599");
    REFUSED(2, lp.start = 'H', "start = 'H'");
    REFUSED(2, lp.m = 0, "m = 0");
    REFUSED(2, lp.n = -1, "n = -1");
    REFUSED(2, lp.ne = 4, "loca(3) = 6");
    REFUSED(2, lp.nname = 2, "nname = 2");
    REFUSED(2, lp.lenc = 3, "lenc = 3");
    REFUSED(2, lp.ncolh = -1, "ncolh = -1");
    REFUSED(2, lp.iobj = 4, "iobj = 4");
    REFUSED(2, lp.objadd = NAN, "objadd");
    REFUSED(2, lp.loca[0] = 0, "loca(1) = 0");
    REFUSED(2, lp.inda[4] = 4, "inda(5) = 4");
    REFUSED(2, lp.inda[4] = 1, "twice");
    REFUSED(2, lp.acol[1] = INFINITY, "acol(2)");
    REFUSED(2, lp.bl[2] = 5, "linear constraint 1");
    REFUSED(2, lp.helast[1] = 4, "helast(2) = 4");
    REFUSED(2, (lp.start = 'W', lp.hs[4] = 4), "hs(5) = 4");
    REFUSED(2, (lp.ncolh = COLS, lp.curvature = 1e-9), "Hessian that is not zero");
    REFUSED(14, (lp.start = 'B', option("Old Basis File 9")), "basis files");
}

static int solve_in_c(Nag_Start how, Nag_E04State *state, NagError *fail) {
    const char *names[] = {"ex", "why", "first", "second", "cost"};
    nag_opt_sparse_convex_qp_solve(how, NULLFN, lp.m, lp.n, lp.ne, ALL, lp.lenc, lp.ncolh, lp.iobj, lp.objadd, "",
                                   lp.acol, lp.inda, lp.loca, lp.bl, lp.bu, lp.c, names, lp.helast, lp.hs, lp.x, lp.pi,
                                   lp.rc, &lp.ns, &lp.ninf, &lp.sinf, &lp.obj, state, NAGCOMM_NULL, fail);
    return fail->code;
}

static void the_c_interface(void) {
    static Nag_E04State state;
    NagError fail;
    Nag_FileID file;
    Integer whole;
    double real;
    INIT_FAIL(fail);
    lp = original;
    CHECK_EQUAL(solve_in_c(Nag_Cold, &state, &fail), NE_E04NPC_NOT_INIT);
    nag_opt_sparse_convex_qp_init(&state, NAGERR_DEFAULT);
    x04acc("e04nqf.opt", 0, &file, NAGERR_DEFAULT);
    e04nrc(file, &state, NAGERR_DEFAULT);
    x04adc(file, NAGERR_DEFAULT);
    capture();
    CHECK_EQUAL(solve_in_c(Nag_Cold, &state, &fail), NE_NOERROR);
    CHECK_CONTAINS(captured(), "second");
    check_the_optimum();
    e04ntc("Print File", 0, &state, NAGERR_DEFAULT), e04nuc("Elastic Weight", 3, &state, NAGERR_DEFAULT);
    e04nxc("Print File", &whole, &state, NAGERR_DEFAULT), e04nyc("Elastic Weight", &real, &state, NAGERR_DEFAULT);
    CHECK(whole == 0 && real == 3);
    lp.bu[2] = -4;
    CHECK_EQUAL(solve_in_c(Nag_Warm, &state, &fail), NW_NOT_FEASIBLE);
    CHECK_EQUAL(solve_in_c(Nag_Hot, &state, &fail), NE_BAD_PARAM);
    lp.ncolh = 1;
    CHECK(solve_in_c(Nag_Warm, &state, &fail) == NE_BAD_PARAM && strstr(fail.message, "qphx"));
    lp.inda[0] = 0;
    CHECK(solve_in_c(Nag_Cold, &state, &fail) == NE_INTARR && strstr(fail.message, "inda[0]") && fail.errnum == 2);
    e04nsc("Colour", &state, &fail);
    CHECK_EQUAL(fail.code, NE_E04_OPTION_INVALID);
    remove("e04nqf.opt");
}

int main(void) {
    outcomes();
    infeasible_lps();
    options_and_printout();
    the_c_interface();
    bad_arguments();
    return finish();
}
