/* Each bad argument of the suite gives its code and a message that names it, and leaves the problem as it was. */
#include <limits.h>

#include "suite.h"

#ifdef CENTRALPATH_ILP64
#define LARGEST LLONG_MAX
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

static void every_cl_routine_refuses(void *h) {
    Nag_VariableType type;
    CL(NE_HANDLE, "handle", e04rec(h, N, seven, &fail));
    CL(NE_HANDLE, "handle", e04rfc(h, 1, I(1), R(1), 0, NULL, NULL, NULL, &fail));
    CL(NE_HANDLE, "handle", e04rhc(h, N, seven, seven, &fail));
    CL(NE_HANDLE, "handle", e04rjc(h, 1, R(0), R(1), 1, I(1), I(1), R(1), I(0), &fail));
    CL(NE_HANDLE, "handle", e04rcc(h, "INT", 1, I(1), &fail));
    CL(NE_HANDLE, "handle", e04tac(h, 1, integers, &fail));
    CL(NE_HANDLE, "handle", e04tbc(h, "X", 1, I(1), &fail));
    CL(NE_HANDLE, "handle", e04tcc(h, "X", 1, I(1), &fail));
    CL(NE_HANDLE, "handle", e04tdc(h, "X", 1, 0, 1, &fail));
    CL(NE_HANDLE, "handle", e04tec(h, 1, 1, &fail));
    CL(NE_HANDLE, "handle", e04tjc(h, 1, 1, 1, &fail));
    CL(NE_HANDLE, "handle", e04rxc(h, "X", 1, I(N), reals, &fail));
    CL(NE_HANDLE, "handle", e04rwc(h, "PINFO", 1, I(100), integers, &fail));
    CL(NE_HANDLE, "handle", e04ryc(h, 6, "Overview", &fail));
    CL(NE_HANDLE, "handle", e04zmc(h, "Defaults", &fail));
    CL(NE_HANDLE, "handle", e04znc(h, "Task", integers, reals, word, 40, &type, &fail));
    CL(NE_HANDLE, "handle", e04zpc(h, 5, &fail));
    CL(NE_HANDLE, "handle", e04mtc(h, N, reals, 0, NULL, reals, reals, NULLFN, NAGCOMM_NULL, &fail));
    CHECK(centralpath_infeasibility_ray(h, M, reals) == 1 && centralpath_unbounded_ray(h, N, reals) == 1);
}

/* Makes a call once for each of `names`, with a null pointer for the argument that A marks with that name. */
static const char *missing;
#define A(name, pointer) (strcmp(missing, #name) ? (pointer) : NULL)
#define FOR_EACH(names) for (char list[] = names, *rest = list; (missing = strtok(rest, " ")); rest = NULL)
#define FL_NULLS(names, call) FOR_EACH(names) FL(6, is_null(), call)
#define CL_NULLS(names, call) FOR_EACH(names) CL(NE_BAD_PARAM, is_null(), call)

static const char *is_null(void) {
    static char words[64];
    snprintf(words, sizeof words, " %s is a null pointer", missing);
    return words;
}

static void null_pointers(void **h) {
    const Integer *one = I(1);
    FL_NULLS("nvar cvec", e04ref_(h, A(nvar, I(N)), A(cvec, seven), &ifail));
    FL_NULLS("nnzc idxc c nnzh irowh icolh h", e04rff_(h, A(nnzc, one), A(idxc, one), A(c, seven), A(nnzh, one),
                                                       A(irowh, one), A(icolh, one), A(h, seven), &ifail));
    FL_NULLS("nvar bl bu", e04rhf_(h, A(nvar, I(N)), A(bl, seven), A(bu, seven), &ifail));
    FL_NULLS("nclin bl bu nnzb irowb icolb b idlc",
             e04rjf_(h, A(nclin, one), A(bl, seven), A(bu, seven), A(nnzb, one), A(irowb, one), A(icolb, one),
                     A(b, seven), A(idlc, I(0)), &ifail));
    FL_NULLS("lidx idx", e04rcf_(h, "INT", A(lidx, one), A(idx, one), &ifail, 3));
    FL_NULLS("nadd nvar", e04taf_(h, A(nadd, one), A(nvar, integers), &ifail));
    FL_NULLS("lidx idx", e04tbf_(h, "X", A(lidx, one), A(idx, one), &ifail, 1));
    FL_NULLS("lidx idx", e04tcf_(h, "X", A(lidx, one), A(idx, one), &ifail, 1));
    FL_NULLS("idx bli bui", e04tdf_(h, "X", A(idx, one), A(bli, seven), A(bui, seven), &ifail, 1));
    FL_NULLS("idxci ci", e04tef_(h, A(idxci, one), A(ci, seven), &ifail));
    FL_NULLS("idlc icolbj bij", e04tjf_(h, A(idlc, one), A(icolbj, one), A(bij, seven), &ifail));
    FL_NULLS("ioflag lrarr rarr", e04rxf_(h, "X", A(ioflag, I(0)), A(lrarr, I(N)), A(rarr, reals), &ifail, 1));
    FL_NULLS("ioflag liarr iarr", e04rwf_(h, "PINFO", A(ioflag, one), A(liarr, I(100)), A(iarr, integers), &ifail, 5));
    FL_NULLS("nout", e04ryf_(h, NULL, "Overview", &ifail, 8));
    FL_NULLS("infile", e04zpf_(h, NULL, &ifail));
    FL_NULLS("nvar x nnzu u rinfo stats", e04mtf_(h, A(nvar, I(N)), A(x, reals), A(nnzu, I(NNZU)), A(u, reals),
                                                  A(rinfo, reals), A(stats, reals), NULL, NULL, NULL, NULL, &ifail));
    FL_NULLS("iounit mode", x04acf_(A(iounit, I(50)), "name", A(mode, I(0)), &ifail, 4));
    e04mtu_(NULL, NULL, NULL, NULL, NULL, NULL, NULL);

    Nag_VariableType type;
    CL_NULLS("handle", e04rac(NULL, 1, &fail));
    CL_NULLS("cvec", e04rec(*h, N, NULL, &fail));
    CL_NULLS("idxc c irowh icolh h",
             e04rfc(*h, 1, A(idxc, one), A(c, seven), 1, A(irowh, one), A(icolh, one), A(h, seven), &fail));
    CL_NULLS("bl bu", e04rhc(*h, N, A(bl, seven), A(bu, seven), &fail));
    CL_NULLS("bl bu irowb icolb b idlc", e04rjc(*h, 1, A(bl, seven), A(bu, seven), 1, A(irowb, one), A(icolb, one),
                                                A(b, seven), A(idlc, I(0)), &fail));
    CL_NULLS("idx", e04rcc(*h, "INT", 1, NULL, &fail));
    CL_NULLS("nvar", e04tac(*h, 1, NULL, &fail));
    CL_NULLS("idx", e04tbc(*h, "X", 1, NULL, &fail));
    CL_NULLS("idx", e04tcc(*h, "X", 1, NULL, &fail));
    CL_NULLS("lrarr rarr", e04rxc(*h, "X", 0, A(lrarr, I(N)), A(rarr, reals), &fail));
    CL_NULLS("liarr iarr", e04rwc(*h, "PINFO", 1, A(liarr, I(100)), A(iarr, integers), &fail));
    CL_NULLS("cvalue optype", e04znc(*h, "Task", integers, reals, A(cvalue, word), 40, A(optype, &type), &fail));
    CL_NULLS("ivalue", e04znc(*h, "Print Level", NULL, reals, word, 40, &type, &fail));
    CL_NULLS("rvalue", e04znc(*h, "Time Limit", integers, NULL, word, 40, &type, &fail));
    CL_NULLS("x u rinfo stats", e04mtc(*h, N, A(x, reals), NNZU, A(u, reals), A(rinfo, reals), A(stats, reals), NULLFN,
                                       NAGCOMM_NULL, &fail));
    CL_NULLS("fileid", x04acc("name", 0, NULL, &fail));
    CL(NE_HANDLE, "handle", e04rzc(NULL, &fail));
}

/* A size or an index that is far out of range, with arrays of one element. */
static void extreme_integer(void *h, Integer k) {
    void *unused = NULL;
    CL(NE_INT, "nvar", e04rac(&unused, k, &fail));
    CL(NE_REF_MATCH, "nvar", e04rec(h, k, R(1), &fail));
    CL(NE_INTARR, "idxc(1)", e04rfc(h, 1, &k, R(1), 0, NULL, NULL, NULL, &fail));
    CL(NE_INVALID_CS, "irowh(1)", e04rfc(h, 0, NULL, NULL, 1, &k, I(1), R(1), &fail));
    CL(NE_REF_MATCH, "nvar", e04rhc(h, k, R(0), R(1), &fail));
    CL(NE_INT, "nclin", e04rjc(h, k, R(0), R(1), 1, I(1), I(1), R(1), I(0), &fail));
    CL(NE_INVALID_CS, "irowb(1)", e04rjc(h, 1, R(0), R(1), 1, &k, I(1), R(1), I(0), &fail));
    CL(NE_REF_MATCH, "idlc", e04rjc(h, 1, R(0), R(1), 1, I(1), I(1), R(1), I(k), &fail));
    CL(NE_INT, "lidx", e04rcc(h, "INT", k, I(1), &fail));
    CL(NE_INTARR, "idx(1)", e04rcc(h, "INT", 1, &k, &fail));
    CL(NE_INT, "nadd", e04tac(h, k, integers, &fail));
    CL(NE_INT, "lidx", e04tbc(h, "X", k, I(1), &fail));
    CL(NE_INTARR, "idx(1)", e04tbc(h, "LC", 1, &k, &fail));
    CL(NE_INT, "lidx", e04tcc(h, "LC", k, I(1), &fail));
    CL(NE_INTARR, "idx(1)", e04tcc(h, "X", 1, &k, &fail));
    CL(NE_INTARR, "idx", e04tdc(h, "X", k, 0, 1, &fail));
    CL(NE_INTARR, "idxci", e04tec(h, k, 1, &fail));
    CL(NE_INTARR, "idlc", e04tjc(h, k, 1, 1, &fail));
    CL(NE_INTARR, "icolbj", e04tjc(h, 1, k, 1, &fail));
    CL(NE_REF_MATCH, "lrarr", e04rxc(h, "X", 0, I(k), R(1), &fail));
    CL(NE_REF_MATCH, "nvar", e04mtc(h, k, R(0), 0, NULL, reals, reals, NULLFN, NAGCOMM_NULL, &fail));
    CL(NE_REF_MATCH, "nnzu", e04mtc(h, N, reals, k, R(0), reals, reals, NULLFN, NAGCOMM_NULL, &fail));
    CL(NE_INT, "mode", x04acc("name", k, integers, &fail));
    FL(5, "lrarr", e04rxf_(&h, "X", I(0), I(k), R(1), &ifail, 1));
    FL(5, "nnzu", e04mtf_(&h, I(N), reals, &k, R(0), reals, reals, NULL, NULL, NULL, NULL, &ifail));
    if (k > 0)
        return;
    CL(NE_INT, "nnzc", e04rfc(h, k, I(1), R(1), 0, NULL, NULL, NULL, &fail));
    CL(NE_INT, "nnzh", e04rfc(h, 0, NULL, NULL, k, I(1), I(1), R(1), &fail));
    CL(NE_INT, "nnzb", e04rjc(h, 1, R(0), R(1), k, I(1), I(1), R(1), I(0), &fail));
    CL(NE_REF_MATCH, "liarr", e04rwc(h, "PINFO", 1, I(k), integers, &fail));
    CL(NE_INT, "fileid", e04ryc(h, k, "Overview", &fail));
    CL(NE_INT, "fileid", e04zpc(h, k, &fail));
}

/* NaN or an infinity as each coefficient, and as both of a pair of bounds. */
static void not_finite(void *h, double v) {
    const double *last = REALS(1, 2, 3, 4, 5, 6, v);
    FL(9, "cvec(7)", e04ref_(&h, I(N), last, &ifail));
    FL(9, "c(1)", e04rff_(&h, I(1), I(1), &v, I(0), NULL, NULL, NULL, &ifail));
    FL(9, "h(1)", e04rff_(&h, I(0), NULL, NULL, I(1), I(1), I(1), &v, &ifail));
    FL(10, "bl(7)", e04rhf_(&h, I(N), last, last, &ifail));
    FL(10, "bl(1)", e04rjf_(&h, I(1), &v, &v, I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(9, "b(1)", e04rjf_(&h, I(1), R(0), R(1), I(1), I(1), I(1), &v, I(2), &ifail));
    FL(10, "bli", e04tdf_(&h, "LC", I(1), &v, &v, &ifail, 2));
    FL(9, "ci", e04tef_(&h, I(1), &v, &ifail));
    FL(9, "bij", e04tjf_(&h, I(1), I(1), &v, &ifail));
    CL(NE_BAD_PARAM, "cvec(7)", e04rec(h, N, last, &fail));
    CL(NE_BAD_PARAM, "c(1)", e04rfc(h, 1, I(1), &v, 0, NULL, NULL, NULL, &fail));
    CL(NE_BOUND, "bl(7)", e04rhc(h, N, last, last, &fail));
    CL(NE_BAD_PARAM, "b(1)", e04rjc(h, 1, R(0), R(1), 1, I(1), I(1), &v, I(0), &fail));
    CL(NE_BOUND, "bli", e04tdc(h, "X", 1, v, v, &fail));
    CL(NE_BAD_PARAM, "ci", e04tec(h, 1, v, &fail));
    CL(NE_BAD_PARAM, "bij", e04tjc(h, 1, 1, v, &fail));
}

static void handles(void) {
    void *null = NULL, *foreign = reals, *freed = quiet_handle(1), *cleared = freed;
    SUCCEEDS(e04rzf_(&cleared, &ifail));
    CHECK(cleared == NULL);
    SUCCEEDS(e04rzf_(&cleared, &ifail));
    void *successor = quiet_handle(1);
    every_routine_refuses(NULL), every_routine_refuses(&null);
    every_routine_refuses(&foreign), every_routine_refuses(&freed);
    every_cl_routine_refuses(NULL), every_cl_routine_refuses(foreign), every_cl_routine_refuses(freed);
    free_handle(successor);
    FL(6, "handle", e04raf_(NULL, I(1), &ifail));
    FL(6, "nvar", e04raf_(&null, NULL, &ifail));
    FL(6, "nvar = -1", e04raf_(&null, I(-1), &ifail));
    FL(6, "nvar <= 1073741823", e04raf_(&null, I(LARGEST), &ifail));
}

static void objectives(void **h) {
    FL(4, "nvar = -1", e04ref_(h, I(-1), seven, &ifail));
    FL(4, "nvar", e04ref_(h, I(LARGEST), seven, &ifail));
    FL(9, "cvec(3)", e04ref_(h, I(N), REALS(1, 2, NAN, 4, 5, 6, 7), &ifail));
    FL(6, "nnzc", e04rff_(h, I(-1), I(1), R(1), I(0), NULL, NULL, NULL, &ifail));
    FL(6, "nnzh", e04rff_(h, I(1), I(1), R(1), I(-1), NULL, NULL, NULL, &ifail));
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
}

static void bounds(void **h) {
    FL(4, "nvar", e04rhf_(h, I(0), seven, seven, &ifail));
    FL(10, "bl(7) <= bu(7)", e04rhf_(h, I(N), seven, REALS(1, 2, 3, 4, 5, 6, 6), &ifail));
    FL(10, "bu(2) = NaN", e04rhf_(h, I(N), seven, REALS(1, NAN, 3, 4, 5, 6, 7), &ifail));
    FL(10, "bli < bigbnd", e04tdf_(h, "X", I(1), R(1e20), R(INFINITY), &ifail, 1));
    FL(10, "bui > -bigbnd", e04tdf_(h, "LC", I(1), R(-1e21), R(-1e20), &ifail, 2));
    FL(10, "bli = NaN", e04tdf_(h, "X", I(1), R(NAN), R(1), &ifail, 1));
    FL(7, "idx = 0", e04tdf_(h, "LC", I(0), R(0), R(1), &ifail, 2));
}

static void rows(void **h) {
    FL(6, "nclin", e04rjf_(h, I(-1), R(0), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(6, "nclin", e04rjf_(h, I(LARGEST), R(0), R(1), I(1), I(1), I(1), R(1), I(0), &ifail));
    FL(6, "nnzb", e04rjf_(h, I(1), R(0), R(1), I(-1), I(1), I(1), R(1), I(0), &ifail));
    FL(8, "irowb(1) = 0",
       e04rjf_(h, I(1), R(0), R(1), I(INT_MAX), INTEGERS(0, 0, 0, 0, 0, 0, 0, 0), integers, reals, I(0), &ifail));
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
    void (*const markers[])(void **, const char *, const Integer *, const Integer *, Integer *,
                            Charlen) = {e04tbf_, e04tcf_, e04rcf_};
    for (int k = 0; k < COUNT(markers); k++) {
        const char *kind = markers[k] == e04rcf_ ? "INT" : "VAR";
        FL(6, "lidx", markers[k](h, kind, I(-1), I(1), &ifail, 3));
        FL(6, "lidx", markers[k](h, kind, I(LARGEST), I(1), &ifail, 3));
        FL(7, "idx(2) = 8", markers[k](h, kind, I(2), INTEGERS(1, 8), &ifail, 3));
    }
}

static void items_and_solving(void **h) {
    FL(5, "lrarr = -1", e04rxf_(h, "X", I(0), I(-1), reals, &ifail, 1));
    FL(5, "liarr = 99", e04rwf_(h, "PINFO", I(1), I(99), integers, &ifail, 5));
    FL(6, "ioflag", e04rwf_(h, "PINFO", I(0), I(100), integers, &ifail, 5));
    FL(6, "nout", e04ryf_(h, I(-1), "Overview", &ifail, 8));
    FL(7, "'What'", e04ryf_(h, I(6), "Overview, What", &ifail, 14));
    FL(4, "nvar = 8, expected value = 7",
       e04mtf_(h, I(8), reals, I(0), NULL, reals, reals, NULL, NULL, NULL, NULL, &ifail));
    FL(5, "nnzu = -1", e04mtf_(h, I(N), reals, I(-1), reals, reals, reals, NULL, NULL, NULL, NULL, &ifail));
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
    if (text && *text)
        CL(NE_FILE, "file", x04acc(text, 0, integers, &fail));
}

static void cl_routines(void *h) {
    Nag_VariableType type;
    Nag_FileID file;
    void *foreign = reals;
    CL(NE_INT, "nvar", e04rac(&foreign, -1, &fail));
    CL(NE_HANDLE, "handle", e04rzc(&foreign, &fail));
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
    CL(NE_INVALID_FORMAT, "'Begin' line was found in fileid", e04zpc(h, 77, &fail));
    CL(NE_INT, "mode", x04acc("name", 3, &file, &fail));
    CL(NE_FILE, "no/such", x04acc("no/such", 0, &file, &fail));
    x04adc(-1, &fail), x04adc(77, &fail);
    CHECK_EQUAL(fail.code, NE_NOERROR); /* as Fortran's CLOSE of a unit that is not open */
#ifdef CENTRALPATH_ILP64
    CL(NE_FILE, "fileid", x04adc(LARGEST, &fail));
#endif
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
    null_pointers(h);
    extreme_integer(*h, -1), extreme_integer(*h, -LARGEST - 1), extreme_integer(*h, LARGEST);
    not_finite(*h, NAN), not_finite(*h, INFINITY), not_finite(*h, -INFINITY);
    cl_routines(*h);
    utilities();

    Answer answer;
    CHECK_EQUAL(solve(*h, &answer), 0);
    CHECK_NEAR(answer.rinfo[0], example_optimum, 1e-7);
    free_handle(*h);
    return finish();
}
