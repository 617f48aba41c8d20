/* Each bad argument of the suite gives its code and a message that names it, and leaves the problem as it was. */
#include <limits.h>

#include "suite.h"

#ifdef CENTRALPATH_ILP64
#define LARGEST LONG_MAX
#else
#define LARGEST INT_MAX
#endif

static void *example_handle;
static char original[1 << 16], overlong[1 << 20];

static const char *contents(void) {
    return described(example_handle, "Overview, Objective, Simple bounds, Linear constraints bounds, "
                                     "Linear constraints detailed, Options");
}

static void check_refusal(Integer found, Integer code, const char *message, const char *words, int line) {
    check_near_at(found, code, 0, "the code", __FILE__, line);
    check_contains_at(message, words, __FILE__, line);
    check_at(strlen(message) < 600, "the message is short", __FILE__, line);
    check_at(strcmp(contents(), original) == 0, "the problem is unchanged", __FILE__, line);
}

static void check_fl(Integer found, Integer code, const char *words, int line) {
    check_refusal(found, code, captured(), words, line);
}

static NagError fail;
#define FL(code, words, call) (capture(), ifail = -1, (call), check_fl(ifail, code, words, __LINE__))
#define CL(name, words, call) (INIT_FAIL(fail), (call), check_refusal(fail.code, name, fail.message, words, __LINE__))

/* Arguments that are in order. */
static double reals[100], seven[] = {1, 2, 3, 4, 5, 6, 7};
static Integer integers[100];
static char word[40];

static void every_routine_refuses(void **h) {
    FL(1, "handle", e04ref_(h, I(N), seven, &ifail));
    FL(1, "handle", e04rff_(h, I(1), I(1), R(1), I(0), NULL, NULL, NULL, &ifail));
    FL(1, "handle", e04rhf_(h, I(N), seven, seven, &ifail));
    FL(1, "handle", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(1, "handle", e04rcf_(h, "INT", I(1), I(1), &ifail, 3));
    FL(1, "handle", e04taf_(h, I(1), integers, &ifail));
    FL(1, "handle", e04tbf_(h, "X", I(1), I(1), &ifail, 1));
    FL(1, "handle", e04tcf_(h, "X", I(1), I(1), &ifail, 1));
    FL(1, "handle", e04tdf_(h, "X", I(1), R(0), R(1), &ifail, 1));
    FL(1, "handle", e04tef_(h, I(1), R(1), &ifail));
    FL(1, "handle", e04tjf_(h, I(1), I(1), R(1), &ifail));
    FL(1, "handle", e04rxf_(h, "X", I(1), I(N), reals, &ifail, 1));
    FL(1, "handle", e04rwf_(h, "PINFO", I(1), I(100), integers, &ifail, 5));
    FL(1, "handle", e04ryf_(h, I(6), "Overview", &ifail, 8));
    FL(1, "handle", e04zmf_(h, "Defaults", &ifail, 8));
    FL(1, "handle", e04znf_(h, "Task", integers, reals, word, integers, &ifail, 4, 40));
    FL(1, "handle", e04zpf_(h, I(5), &ifail));
    FL(1, "handle", e04mtf_(h, I(N), reals, I(0), NULL, reals, reals, e04mtu_, NULL, NULL, NULL, &ifail));
    if (!h || *h)
        FL(1, "handle", e04rzf_(h, &ifail));
}

static void handles(void) {
    void *null = NULL, *foreign = reals, *freed = quiet_handle(1), *cleared = freed;
    SUCCEEDS(e04rzf_(&cleared, &ifail));
    CHECK(cleared == NULL);
    SUCCEEDS(e04rzf_(&cleared, &ifail));
    void *successor = quiet_handle(1);
    every_routine_refuses(NULL), every_routine_refuses(&null);
    every_routine_refuses(&foreign), every_routine_refuses(&freed);
    free_handle(successor);
    FL(6, "handle", e04raf_(NULL, I(1), &ifail));
    FL(6, "nvar", e04raf_(&null, NULL, &ifail));
    FL(6, "nvar = -1", e04raf_(&null, I(-1), &ifail));
    FL(6, "nvar <= 1073741823", e04raf_(&null, I(LARGEST), &ifail));
}

static void objectives(void **h) {
    FL(4, "nvar = -1", e04ref_(h, I(-1), seven, &ifail));
    FL(4, "nvar", e04ref_(h, I(LARGEST), seven, &ifail));
    FL(6, "cvec", e04ref_(h, I(N), NULL, &ifail));
    FL(9, "cvec(3)", e04ref_(h, I(N), REALS(1, 2, NAN, 4, 5, 6, 7), &ifail));
    FL(6, "nnzc", e04rff_(h, I(-1), I(1), R(1), I(0), NULL, NULL, NULL, &ifail));
    FL(6, "nnzh", e04rff_(h, I(1), I(1), R(1), I(-1), NULL, NULL, NULL, &ifail));
    FL(6, "idxc", e04rff_(h, I(1), NULL, R(1), I(0), NULL, NULL, NULL, &ifail));
    FL(6, "icolh", e04rff_(h, I(0), NULL, NULL, I(1), I(1), NULL, R(1), &ifail));
    FL(7, "idxc(1) = 0",
       e04rff_(h, I(INT_MAX), INTEGERS(0, 0, 0, 0, 0, 0, 0, 0), reals, I(0), NULL, NULL, NULL, &ifail));
    FL(7, "idxc(2) = 8", e04rff_(h, I(2), INTEGERS(1, 8), seven, I(0), NULL, NULL, NULL, &ifail));
    FL(7, "increasing", e04rff_(h, I(2), INTEGERS(2, 2), seven, I(0), NULL, NULL, NULL, &ifail));
    FL(9, "c(1)", e04rff_(h, I(1), I(1), R(INFINITY), I(0), NULL, NULL, NULL, &ifail));
    FL(8, "irowh(1) = 2", e04rff_(h, I(0), NULL, NULL, I(1), I(2), I(1), R(1), &ifail));
    FL(8, "icolh(1) = 8", e04rff_(h, I(0), NULL, NULL, I(1), I(2), I(8), R(1), &ifail));
    FL(8, "more than one", e04rff_(h, I(0), NULL, NULL, I(2), INTEGERS(1, 1), INTEGERS(2, 2), seven, &ifail));
    FL(9, "h(1)", e04rff_(h, I(0), NULL, NULL, I(1), I(1), I(1), R(NAN), &ifail));
    FL(7, "idxci = 8", e04tef_(h, I(8), R(1), &ifail));
    FL(9, "ci = NaN", e04tef_(h, I(1), R(NAN), &ifail));
    FL(6, "ci", e04tef_(h, I(1), NULL, &ifail));
}

static void bounds(void **h) {
    FL(4, "nvar", e04rhf_(h, I(0), seven, seven, &ifail));
    FL(6, "bu", e04rhf_(h, I(N), seven, NULL, &ifail));
    FL(10, "bl(7) <= bu(7)", e04rhf_(h, I(N), seven, REALS(1, 2, 3, 4, 5, 6, 6), &ifail));
    FL(10, "bu(2) = NaN", e04rhf_(h, I(N), seven, REALS(1, NAN, 3, 4, 5, 6, 7), &ifail));
    FL(10, "bli < bigbnd", e04tdf_(h, "X", I(1), R(1e20), R(INFINITY), &ifail, 1));
    FL(10, "bui > -bigbnd", e04tdf_(h, "LC", I(1), R(-1e21), R(-1e20), &ifail, 2));
    FL(10, "bli = NaN", e04tdf_(h, "X", I(1), R(NAN), R(1), &ifail, 1));
    FL(7, "idx = 0", e04tdf_(h, "LC", I(0), R(0), R(1), &ifail, 2));
    FL(6, "bui", e04tdf_(h, "X", I(1), R(0), NULL, &ifail, 1));
}

static void rows(void **h) {
    FL(6, "nclin", e04rjf_(h, I(-1), R(0), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(6, "nclin", e04rjf_(h, I(LARGEST), R(0), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(6, "nnzb", e04rjf_(h, I(1), R(0), R(1), I(-1), I(1), I(1), R(1), I(0), &ifail));
    FL(8, "irowb(1) = 0",
       e04rjf_(h, I(1), R(0), R(1), I(INT_MAX), INTEGERS(0, 0, 0, 0, 0, 0, 0, 0), integers, reals, I(0), &ifail));
    FL(6, "bl", e04rjf_(h, I(1), NULL, R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(6, "irowb", e04rjf_(h, I(1), R(0), R(1), I(1), NULL, I(1), R(1), I(0), &ifail));
    FL(6, "idlc", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(1), R(1), NULL, &ifail));
    FL(4, "idlc = -1", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(1), R(1), I(-1), &ifail));
    FL(4, "idlc = 8", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(1), R(1), I(8), &ifail));
    FL(6, "nclin = 2", e04rjf_(h, I(2), seven, seven, I(1), I(1), I(1), R(1), I(1), &ifail));
    FL(10, "bl(1)", e04rjf_(h, I(1), R(2), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(8, "irowb(1) = 2", e04rjf_(h, I(1), R(0), R(1), I(1), I(2), I(1), R(1), I(0), &ifail));
    FL(8, "icolb(1) = -1", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(-1), R(1), I(3), &ifail));
    FL(8, "icolb = 5", e04rjf_(h, I(1), R(0), R(1), I(3), INTEGERS(1, 1, 1), INTEGERS(5, 2, 5), seven, I(0), &ifail));
    FL(9, "b(1) = -inf", e04rjf_(h, I(1), R(0), R(1), I(1), I(1), I(1), R(-INFINITY), I(0), &ifail));
    FL(7, "idlc = 8", e04tjf_(h, I(8), I(1), R(1), &ifail));
    FL(7, "icolbj", e04tjf_(h, I(1), I(-LARGEST - 1), R(1), &ifail));
    FL(9, "bij", e04tjf_(h, I(1), I(1), R(NAN), &ifail));
}

static void components(void **h) {
    FL(6, "nadd", e04taf_(h, I(-1), integers, &ifail));
    FL(6, "nadd", e04taf_(h, I(LARGEST), integers, &ifail));
    FL(6, "nvar", e04taf_(h, I(1), NULL, &ifail));
    void (*const markers[])(void **, const char *, const Integer *, const Integer *, Integer *,
                            Charlen) = {e04tbf_, e04tcf_, e04rcf_};
    for (int k = 0; k < COUNT(markers); k++) {
        const char *kind = markers[k] == e04rcf_ ? "INT" : "VAR";
        FL(6, "lidx", markers[k](h, kind, I(-1), I(1), &ifail, 3));
        FL(6, "lidx", markers[k](h, kind, I(LARGEST), I(1), &ifail, 3));
        FL(6, "idx", markers[k](h, kind, I(1), NULL, &ifail, 3));
        FL(7, "idx(2) = 8", markers[k](h, kind, I(2), INTEGERS(1, 8), &ifail, 3));
    }
}

static void items_and_solving(void **h) {
    FL(6, "lrarr", e04rxf_(h, "X", I(0), NULL, reals, &ifail, 1));
    FL(5, "lrarr = -1", e04rxf_(h, "X", I(0), I(-1), reals, &ifail, 1));
    FL(6, "rarr", e04rxf_(h, "X", I(0), I(N), NULL, &ifail, 1));
    FL(5, "liarr = 99", e04rwf_(h, "PINFO", I(1), I(99), integers, &ifail, 5));
    FL(6, "iarr", e04rwf_(h, "PINFO", I(1), I(100), NULL, &ifail, 5));
    FL(6, "ioflag", e04rwf_(h, "PINFO", I(0), I(100), integers, &ifail, 5));
    FL(6, "nout", e04ryf_(h, I(-1), "Overview", &ifail, 8));
    FL(7, "'What'", e04ryf_(h, I(6), "Overview, What", &ifail, 14));
    FL(4, "nvar = 8, expected value = 7",
       e04mtf_(h, I(8), reals, I(0), NULL, reals, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(5, "nnzu = -1", e04mtf_(h, I(N), reals, I(-1), reals, reals, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(6, "x is", e04mtf_(h, I(N), NULL, I(0), NULL, reals, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(6, "u is", e04mtf_(h, I(N), reals, I(NNZU), NULL, reals, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(6, "rinfo", e04mtf_(h, I(N), reals, I(0), NULL, NULL, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(6, "stats", e04mtf_(h, I(N), reals, I(0), NULL, reals, NULL, NULL, NULL, NULL, NULL, &ifail));
}

static void options(void **h) {
    static const struct {
        int code;
        const char *text;
    } cases[] = {
        {11, "Print = 1"},
        {11, "= 1"},
        {12, "Print Level 1"},
        {13, "Print Level = 1.5"},
        {13, "Print Level ="},
        {13, "Time Limit = NaN"},
        {13, "Time Limit = 1,5"},
        {13, "Time Limit = 1e999"},
        {13, "Print Level = \xff"},
        {15, "Print Level = 6"},
        {15, "Print File = -2"},
        {15, "LPIPM Iteration Limit = 0"},
        {15, "LPIPM Monitor Frequency = 99999999999999999999"},
        {16, "Infinite Bound Size = 999"},
        {16, "LPIPM Stop Tolerance = 1e-17"},
        {16, "Time Limit = 0"},
        {17, "Task = Up"},
        {17, "LP Presolve ="},
    };
    for (int k = 0; k < COUNT(cases); k++)
        FL(cases[k].code, "optstr", e04zmf_(h, cases[k].text, &ifail, strlen(cases[k].text)));
    FL(6, "optype", e04znf_(h, "Task", integers, reals, word, NULL, &ifail, 4, 40));
    FL(6, "cvalue", e04znf_(h, "Task", integers, reals, NULL, integers, &ifail, 4, 40));
    FL(6, "ivalue", e04znf_(h, "Print Level", NULL, reals, word, integers, &ifail, 11, 40));
    FL(6, "rvalue", e04znf_(h, "Time Limit", integers, NULL, word, integers, &ifail, 10, 40));
    FL(6, "infile", e04zpf_(h, I(-1), &ifail));
    FL(18, "infile", e04zpf_(h, I(77), &ifail));
}

/* A string that is empty, overlong or not UTF-8, or a null pointer, in each routine that takes one. */
static void bad_string(void **h, const char *text, Charlen length) {
    FL(text ? 7 : 6, "comp", e04tbf_(h, text, I(1), I(1), &ifail, length));
    FL(text ? 7 : 6, "comp", e04tcf_(h, text, I(1), I(1), &ifail, length));
    FL(text ? 7 : 6, "comp", e04tdf_(h, text, I(1), R(0), R(1), &ifail, length));
    FL(text ? 7 : 6, "ptype", e04rcf_(h, text, I(1), I(1), &ifail, length));
    FL(text ? 7 : 6, "cmdstr", e04rxf_(h, text, I(1), I(N), reals, &ifail, length));
    FL(text ? 7 : 6, "cmdstr", e04rwf_(h, text, I(1), I(100), integers, &ifail, length));
    FL(text ? 7 : 6, "cmdstr", e04ryf_(h, I(6), text, &ifail, length));
    FL(text ? 12 : 6, "optstr", e04zmf_(h, text, &ifail, length));
    FL(text ? 11 : 6, "optstr", e04znf_(h, text, integers, reals, word, integers, &ifail, length, 40));
    FL(text ? 2 : 6, "file", x04acf_(I(50), text, I(0), &ifail, length));
    CL(NE_BAD_PARAM, "comp", e04tbc(*h, text, 1, I(1), &fail));
    CL(NE_BAD_PARAM, "comp", e04tcc(*h, text, 1, I(1), &fail));
    CL(NE_BAD_PARAM, "comp", e04tdc(*h, text, 1, 0, 1, &fail));
    CL(NE_BAD_PARAM, "ptype", e04rcc(*h, text, 1, I(1), &fail));
    CL(NE_BAD_PARAM, "cmdstr", e04rxc(*h, text, 1, I(N), reals, &fail));
    CL(NE_BAD_PARAM, "cmdstr", e04rwc(*h, text, 1, I(100), integers, &fail));
    CL(NE_BAD_PARAM, "cmdstr", e04ryc(*h, 6, text, &fail));
    CL(text ? NE_INVALID_FORMAT : NE_BAD_PARAM, "optstr", e04zmc(*h, text, &fail));
    CL(text ? NE_INVALID_OPTION : NE_BAD_PARAM, "optstr", e04znc(*h, text, integers, reals, word, 40, NULL, &fail));
}

static void cl_routines(void *h) {
    Nag_VariableType type;
    Nag_FileID file;
    void *foreign = reals;
    CL(NE_INT, "nvar", e04rac(&foreign, -1, &fail));
    CL(NE_HANDLE, "handle", e04rzc(&foreign, &fail));
    CL(NE_HANDLE, "handle", e04rec(NULL, N, seven, &fail));
    CL(NE_BAD_PARAM, "cvec", e04rec(h, N, NULL, &fail));
    CL(NE_INTARR, "idxc", e04rfc(h, 1, I(0), seven, 0, NULL, NULL, NULL, &fail));
    CL(NE_NOT_INCREASING, "idxc", e04rfc(h, 2, INTEGERS(2, 1), seven, 0, NULL, NULL, NULL, &fail));
    CL(NE_REF_MATCH, "nvar", e04rhc(h, LARGEST, seven, seven, &fail));
    CL(NE_INVALID_CS, "icolb", e04rjc(h, 1, R(0), R(1), 1, I(1), I(8), R(1), I(0), &fail));
    CL(NE_INT, "nadd", e04tac(h, -1, integers, &fail));
    CL(NE_BOUND, "bli", e04tdc(h, "X", 1, 2, 1, &fail));
    CL(NE_BAD_PARAM, "ci", e04tec(h, 1, NAN, &fail));
    CL(NE_INTARR, "idlc", e04tjc(h, 0, 1, 1, &fail));
    CL(NE_INVALID_VALUE, "Print Level", e04zmc(h, "Print Level = 9", &fail));
    CL(NE_INT, "lcvalue", e04znc(h, "Task", integers, reals, word, -1, &type, &fail));
    CL(NW_TRUNCATED, "cvalue", e04znc(h, "Task", integers, reals, word, 8, &type, &fail));
    CL(NE_INVALID_FORMAT, "Begin", e04zpc(h, 77, &fail));
    CL(NE_BAD_PARAM, "x is", e04mtc(h, N, NULL, 0, NULL, reals, reals, NULLFN, NAGCOMM_NULL, &fail));
    CL(NE_INT, "mode", x04acc("name", 3, &file, &fail));
    CL(NE_FILE, "no/such", x04acc("no/such", 0, &file, &fail));
    CL(NE_BAD_PARAM, "fileid", x04acc("name", 0, NULL, &fail));
}

static void utilities(void) {
    FL(1, "mode = 3", x04acf_(I(50), "name", I(3), &ifail, 4));
    FL(2, "iounit = -1", x04acf_(I(-1), "name", I(0), &ifail, 4));
    FL(3, "'no/such'", x04acf_(I(50), "no/such", I(1), &ifail, 7));
    FL(4, "'no/such'", x04acf_(I(50), "no/such", I(2), &ifail, 7));
    FL(6, "iounit", x04adf_(NULL, &ifail));
    FL(1, "num = 0", x06aaf_(I(0), &ifail));
    FL(6, "num", x06aaf_(NULL, &ifail));
    /* These have no ifail, and do nothing. */
    x04aaf_(NULL, I(9)), x04aaf_(I(1), NULL), x04abf_(I(0), NULL), x04baf_(NULL, "a", 1), x04baf_(I(6), NULL, 1);
    capture();
    x06aaf_(I(0), NULL);
    CHECK_CONTAINS(captured(), "soft failure");
}

int main(void) {
    void **h = &example_handle;
    *h = example();
    strcpy(original, contents());
    memset(overlong, 'x', sizeof overlong - 1);
    x04aaf_(I(1), I(CAPTURE_UNIT));
    handles();
    objectives(h), bounds(h), rows(h), components(h), items_and_solving(h), options(h);
    bad_string(h, "", 0), bad_string(h, overlong, sizeof overlong), bad_string(h, "\xff\xfe\x1b", 3),
        bad_string(h, NULL, 4);
    cl_routines(*h);
    utilities();

    Answer answer;
    CHECK_EQUAL(solve(*h, &answer), 0);
    CHECK_NEAR(answer.rinfo[0], example_optimum, 1e-7);
    free_handle(*h);
    return finish();
}
