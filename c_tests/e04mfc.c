/* e04mfc and its option struct: the published example, each outcome, option files, and bad input. */
#include <nag/nag.h>
#include <nag_stdlib.h>
#include <nag_string.h>
#include <nage04.h>

#include "suite.h"

enum { COLS = 3, ROWS = 5, TDA = 4 };
#define BIG 1e25

/* The example of the manual. The last element of each row of `a` is padding. */
static const struct lp {
    Integer n, nclin, tda;
    double a[ROWS * TDA], bl[COLS + ROWS], bu[COLS + ROWS], cvec[COLS], x[COLS], objf;
} published = {COLS, ROWS, TDA,
               {20, 2, 100, NAN, 18, 3, 102, NAN, 15, -0.5, -25, NAN, -5, 1.5, -25, NAN, -5, -0.5, 75, NAN},
               {-75, -1000, -25, 0, -600, 0, -500, -1000}, {BIG, BIG, BIG, 0, BIG, BIG, BIG, BIG},
               {-5, 0, -2}, {10, 20, 100}, 99};

static struct lp lp;
static Nag_E04_Opt options;
static Nag_Comm comm;
static NagError fail;
static const char OUT[] = "e04mfc.out", OPT[] = "e04mfc.opt";

static void start(void) {
    INIT_FAIL(fail);
    nag_opt_free(&options, "all", &fail);
    nag_opt_init(&options);
    options.list = FALSE, options.print_level = Nag_NoPrint, options.inf_bound = BIG;
    lp = published;
}

static int solve_lp(void) {
    nag_opt_lp(lp.n, lp.nclin, lp.a, lp.tda, lp.bl, lp.bu, lp.cvec, lp.x, &lp.objf, &options, &comm, &fail);
    return fail.code;
}

static const char *printed(void) {
    static char text[1 << 15];
    FILE *file = fopen(OUT, "r");
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file), remove(OUT);
    return text;
}

static int read_options(const char *text) {
    FILE *file = fopen(OPT, "w");
    fputs(text, file), fclose(file);
    nag_opt_read("e04mfc", OPT, &options, TRUE, OUT, &fail);
    remove(OPT);
    return fail.code;
}

static void check_the_optimum(void) {
    static const double x[] = {75, -250, -10}, ax[] = {0, -420, 1500, -500, -1000};
    static const double lambda[] = {0, 0, 0, -0.13, 0, 0, 0.25, 0.23};
    static const Integer state[] = {0, 0, 0, 3, 0, 0, 1, 1};
    CHECK_NEAR(lp.objf, -355, 1e-10);
    for (int j = 0; j < COLS + ROWS; j++) {
        CHECK_NEAR(j < COLS ? lp.x[j] : options.ax[j - COLS], j < COLS ? x[j] : ax[j - COLS], 1e-9);
        CHECK_NEAR(options.lambda[j], lambda[j], 1e-12);
        CHECK_EQUAL(options.state[j], state[j]);
    }
}

static void the_published_example(void) {
    start();
    remove(OUT);
    nag_opt_init(&options);
    options.inf_bound = BIG;
    strcpy(options.outfile, OUT);
    CHECK_EQUAL(solve_lp(), NE_NOERROR);
    check_the_optimum();
    const char *text = printed();
    CHECK_CONTAINS(text, "Parameters to e04mfc\n--------------------\n\n"
                         "Linear constraints............   5    Number of variables...........   3\n\n"
                         "prob....................    Nag_LP    start...................  Nag_Cold\n"
                         "ftol....................  1.05e-08    reset_ftol..............         5\n"
                         "fcheck..................        50    crash_tol...............  1.00e-02\n"
                         "inf_bound...............  1.00e+25    inf_step................  1.00e+25\n"
                         "max_iter................        50    machine precision.......  1.11e-16\n"
                         "optim_tol...............  1.72e-13    min_infeas.............. Nag_FALSE\n"
                         "print_level......... Nag_Soln_Iter\noutfile................ e04mfc.out\n\n"
                         "Memory allocation:\nstate...................       Nag\n"
                         "ax......................       Nag    lambda..................       Nag\n");
    CHECK_CONTAINS(text, "Nrz  Norm Gz\n\n   0   0     0    0.0e+00");
    CHECK_CONTAINS(text, " V   1    FR   7.50000e+01  -7.5000e+01   None       0.000e+00   1.500e+02\n");
    CHECK_CONTAINS(text, "Optimal LP solution found.\n\nFinal LP objective value = -3.5500000e+02\n");

    CHECK_EQUAL(read_options("Free text /* with no comment\nbegin e04ucc\n step_limit = 2\nend\n"
                             "begin e04mfc\n print_level = Nag_Soln /* the table\n alone */\n ftol 1e-10\nend\nftol 3\n"),
                NE_NOERROR);
    CHECK_CONTAINS(printed(), "Option file: e04mfc.opt\n\nprint_level set to Nag_Soln\nftol set to 1.00e-10\n");
    options.start = Nag_Warm;
    CHECK(solve_lp() == NE_NOERROR && options.iter == 0 && options.ftol == 1e-10);
    check_the_optimum();
    text = printed();
    CHECK(strstr(text, "Final solution:") && !strstr(text, "Norm Gz"));
    nag_opt_free(&options, "ax", &fail);
    CHECK(!options.ax && options.state);
    nag_opt_free(&options, "", &fail);
    CHECK(fail.code == NE_NOERROR && !options.state && !options.lambda);
}

static void every_print_level(void) {
    const Nag_PrintType levels[] = {Nag_Iter, Nag_Iter_Long, Nag_Soln_Iter_Long, Nag_Soln_Iter_Const, Nag_Soln_Iter_Full};
    size_t shorter = 0;
    for (int k = 0; k < COUNT(levels); k++) {
        start();
        strcpy(options.outfile, OUT), options.print_level = levels[k];
        CHECK_EQUAL(solve_lp(), NE_NOERROR);
        const size_t length = strlen(printed());
        CHECK(length > shorter);
        shorter = length;
    }
}

static void NAG_CALL watch(const Nag_Search_State *st, Nag_Comm *shown) {
    Integer *calls = shown->p;
    CHECK(st->first == (*calls == 0) && st->n == COLS && shown->it_prt != shown->sol_prt);
    CHECK_NEAR(st->ax[0], 20 * st->x[0] + 2 * st->x[1] + 100 * st->x[2], 1e-8);
    CHECK(shown->it_prt ? st->iter == *calls : st->endstate == Nag_Optimal);
    ++*calls;
}

static void the_callers_arrays_and_printer(void) {
    Integer state[COLS + ROWS], calls = 0;
    double lambda[COLS + ROWS];
    start();
    options.state = state, options.lambda = lambda, options.print_fun = watch, options.print_level = Nag_Soln_Iter;
    comm.p = (Pointer)&calls;
    CHECK(solve_lp() == NE_NOERROR && calls == options.iter + 2);
    check_the_optimum();
    nag_opt_free(&options, "all", &fail);
    CHECK(options.state == state && options.lambda == lambda && !options.ax);
}

#define GIVES(code, change) (start(), change, CHECK_EQUAL(solve_lp(), code))
#define REFUSED(code, change, words)                                                                                   \
    (GIVES(code, change), CHECK_CONTAINS(fail.message, words), CHECK(lp.objf == 99 && !options.ax))

/* Clients test the first three by number. */
static void outcomes(void) {
    GIVES(291, memset(lp.cvec, 0, sizeof lp.cvec));
    GIVES(292, lp.nclin = 0);
    GIVES(293, (lp.bl[5] = 1e6, options.min_infeas = TRUE));
    CHECK(NW_SOLN_NOT_UNIQUE == 291 && NE_UNBOUNDED == 292 && NW_NOT_FEASIBLE == 293 && lp.objf > 0);
    GIVES(NW_TOO_MANY_ITER, options.max_iter = 1);
    start();
    options.prob = Nag_FP;
    nag_opt_lp_solve(COLS, ROWS, lp.a, TDA, lp.bl, lp.bu, NULL, lp.x, &lp.objf, &options, NAGCOMM_NULL, &fail);
    CHECK(fail.code == NE_NOERROR && lp.objf == 0 && fabs(options.ax[0]) < 1e-8);
    e04mfc(1, 0, NULL, 0, R(2), R(3), R(1), lp.x, &lp.objf, E04_DEFAULT, NAGCOMM_NULL, NAGERR_DEFAULT);
    CHECK_EQUAL(lp.objf, 2);
}

static void e04mtc_has_the_same_number_for_unbounded(void) {
    double x[1], rinfo[100], stats[100];
    void *handle = quiet_handle(1);
    e04rec(handle, 1, R(1), NAGERR_DEFAULT);
    e04mtc(handle, 1, x, 0, NULL, rinfo, stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK_EQUAL(fail.code, 292);
    free_handle(handle);
}

static void bad_arguments(void) {
    Integer state[COLS + ROWS] = {0, 5};
    REFUSED(NE_INT_ARG_LT, lp.n = 0, "n = 0");
    REFUSED(NE_INT_ARG_LT, lp.nclin = -1, "nclin = -1");
    REFUSED(NE_2_INT_ARG_LT, lp.tda = 2, "tda = 2");
    REFUSED(NE_BAD_PARAM, lp.a[6] = NAN, "a[6]");
    REFUSED(NE_BAD_PARAM, lp.x[1] = INFINITY, "x[1]");
    REFUSED(NE_BOUND, lp.bu[0] = -80, "bl[0]");
    REFUSED(NE_BOUND_LCON, lp.bl[4] = NAN, "linear constraint 2");
    REFUSED(NE_BOUND_EQ, lp.bl[1] = BIG, "variable 2");
    REFUSED(NE_BOUND_EQ_LCON, lp.bl[7] = BIG, "bu[7]");
    REFUSED(NE_WARM_START, options.start = Nag_Warm, "options.state");
    REFUSED(NE_STATE_VAL, (options.start = Nag_Warm, options.state = state), "options.state[1] = 5");
    REFUSED(NE_BAD_PARAM, options.prob = Nag_QP1, "options.prob");
    REFUSED(NE_BAD_PARAM, options.print_level = 7, "options.print_level = 7");
    REFUSED(NE_INVALID_INT_RANGE_1, options.max_iter = -1, "max_iter");
    REFUSED(NE_INVALID_INT_RANGE_2, options.reset_ftol = 0, "reset_ftol");
    REFUSED(NE_INVALID_REAL_RANGE_F, options.ftol = NAN, "ftol");
    REFUSED(NE_INVALID_REAL_RANGE_FF, options.crash_tol = 2, "crash_tol");
    REFUSED(NE_NOT_APPEND_FILE, (options.list = TRUE, strcpy(options.outfile, "no/such/folder")), "outfile");
    REFUSED(NE_OPT_NOT_INIT, memset(&options, 0, sizeof options), "nag_opt_init");
#ifdef __linux__
    GIVES(NE_WRITE_ERROR, (options.list = TRUE, strcpy(options.outfile, "/dev/full")));
#endif
    /* The library's states are those of a smaller LP. */
    GIVES(NE_UNBOUNDED, lp.nclin = 0);
    lp = published, options.start = Nag_Warm;
    CHECK_EQUAL(solve_lp(), NE_WARM_START);
    e04mfc(COLS, ROWS, lp.a, TDA, lp.bl, lp.bu, NULL, lp.x, &lp.objf, E04_DEFAULT, NULL, &fail);
    CHECK_EQUAL(fail.code, NE_CVEC_NULL);
    e04mfc(COLS, ROWS, NULL, TDA, lp.bl, lp.bu, lp.cvec, lp.x, &lp.objf, E04_DEFAULT, NULL, &fail);
    CHECK_CONTAINS(fail.message, "a is a null pointer");
    e04xzc(&options, "hessian", &fail);
    CHECK_EQUAL(fail.code, NE_STR_UNKNOWN);
    e04xxc(NULL);
}

static void bad_option_files(void) {
    const struct { int code; const char *text; } files[] = {
        {NE_INVALID_BEGIN, "begin\n"},
        {NE_FIELD_UNKNOWN, "begin e04mfc fcheck 7 colour = 1"},
        {NE_INVALID_OPTION, "begin nag_opt_lp fcheck 7 lambda = 1"},
        {NE_NO_VALUE, "begin e04mfc fcheck 7\nftol\nend"},
        {NE_INVALID_VALUE, "begin e04mfc fcheck 7 max_iter = 1.5"},
        {NE_INVALID_REAL_RANGE_F, "begin e04mfc fcheck 7 ftol = -1"},
        {NE_UNBALANCED_COMMENT, "begin e04mfc fcheck 7 /* and so on\n"},
    };
    start();
    for (int k = 0; k < COUNT(files); k++)
        CHECK_EQUAL(read_options(files[k].text), files[k].code), CHECK_EQUAL(options.fcheck, 50);
    e04xyc("e04mfc", "no such file", &options, FALSE, NULL, &fail);
    CHECK_EQUAL(fail.code, NE_NOT_READ_FILE);
    e04xyc("e04ucc", OPT, &options, FALSE, NULL, &fail);
    CHECK_EQUAL(fail.code, NE_NOT_FUN_NAME);
    memset(&options, 0xa5, sizeof options);
    CHECK(read_options("BEGIN E04MFC list = FALSE") == NE_NOERROR && !options.list && options.fcheck == 50);
    remove(OUT);
}

int main(void) {
    CHECK(a00acc() == Nag_TRUE && sizeof options <= 1440);
    the_published_example();
    every_print_level();
    the_callers_arrays_and_printer();
    outcomes();
    e04mtc_has_the_same_number_for_unbounded();
    bad_arguments();
    bad_option_files();
    return finish();
}
