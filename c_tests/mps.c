/* e04saf, e04mxf and e04mwf: a model through files, arrays and a handle, and each kind of bad input. */
#define _GNU_SOURCE
#include "process.h"
#include <nag.h>
#include <stdlib.h>
#include <string.h>

enum { UNIT = 20, MESSAGES = 21, ROOM = 8, WIDTH = 8 };

/* The optimum is 17 at (3, 1, 0): 12 from the costs and 5 from the constant. */
static const char SAMPLE[] = "NAME          SAMPLE\n"
                             "OBJSENSE\n"
                             "    MAX\n"
                             "ROWS\n"
                             " L  my limit\n"
                             " N  profit\n"
                             " G  floor\n"
                             "COLUMNS\n"
                             "    x         profit               3   my limit             1\n"
                             "    M         'MARKER'                 'INTORG'\n"
                             "    y         floor                2   my limit             1\n"
                             "    y         profit               3\n"
                             "    M         'MARKER'                 'INTEND'\n"
                             "    z         profit              -1\n"
                             "RHS\n"
                             "    B         my limit             4   floor                1\n"
                             "    B         profit              -5\n"
                             "    B2        my limit             9\n"
                             "RANGES\n"
                             "    R         floor                1\n"
                             "BOUNDS\n"
                             " UP D         x                    3\n"
                             " UP D         y                    7\n"
                             "ENDATA\n";

typedef struct {
    Integer unit, maxn, maxm, maxnnz, maxncolh, maxnnzh, maxlintvar, mpslst;
    Integer n, m, nnz, nnzc, ncolh, nnzh, lintvar, iobj, nname, minmax;
    Integer irowa[ROOM], iccola[ROOM + 1], intvar[ROOM], idxc[ROOM], iccolh[1];
    double a[ROOM], c[ROOM], bl[2 * ROOM], bu[2 * ROOM];
    char pnames[5 * WIDTH], crname[2 * ROOM * WIDTH];
    /* The member that is passed as a null pointer. */
    const char *null;
} Arrays;

#define P(member) (p->null && strcmp(p->null, #member) == 0 ? NULL : (void *)&p->member)

static void save(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void open_unit(Integer unit, const char *path, Integer mode) {
    Integer ifail = 0;
    x04acf_(&unit, path, &mode, &ifail, strlen(path));
}

static int holds(const char *path, const char *text) {
    static char content[4096];
    FILE *file = fopen(path, "r");
    content[fread(content, 1, sizeof content - 1, file)] = '\0';
    fclose(file);
    return text[0] ? strstr(content, text) != NULL : content[0] == '\0';
}

/* Whether the last call printed `text`, or with an empty text nothing at all. */
static int said(const char *text) { return holds("mps.messages", text); }

static Arrays empty_arrays(void) {
    Arrays arrays = {.unit = UNIT, .maxn = ROOM, .maxm = ROOM, .maxnnz = ROOM, .maxlintvar = ROOM};
    memset(arrays.pnames, ' ', sizeof arrays.pnames);
    return arrays;
}

static Integer read_next(Arrays *p) {
    Integer ifail = -1;
    open_unit(MESSAGES, "mps.messages", 1);
    e04mxf_(P(unit), P(maxn), P(maxm), P(maxnnz), P(maxncolh), P(maxnnzh), P(maxlintvar), P(mpslst), P(n), P(m), P(nnz),
            P(ncolh), P(nnzh), P(lintvar), P(iobj), P(a), P(irowa), P(iccola), P(bl), P(bu), P(pnames), P(nname),
            P(crname), NULL, NULL, P(iccolh), P(minmax), P(intvar), &ifail, WIDTH, WIDTH);
    return ifail;
}

static Integer read_arrays(const char *path, Arrays *p) {
    open_unit(UNIT, path, 0);
    return read_next(p);
}

static Integer write_arrays(Arrays *p) {
    Integer ifail = -1;
    open_unit(MESSAGES, "mps.messages", 1);
    open_unit(UNIT, "written.mps", 1);
    e04mwf_(P(unit), P(n), P(m), P(nnzc), P(nnz), P(ncolh), P(nnzh), P(lintvar), P(idxc), P(c), P(iobj), P(a), P(irowa),
            P(iccola), P(bl), P(bu), P(pnames), P(nname), P(crname), NULL, NULL, NULL, P(minmax), P(intvar), &ifail,
            WIDTH, WIDTH);
    return ifail;
}

static Integer read_handle(void **handle, const char *path, const char *ftype, Integer *pinfo, Integer ifail) {
    open_unit(MESSAGES, "mps.messages", 1);
    e04saf_(handle, path, ftype, pinfo, &ifail, path ? strlen(path) : 1, ftype ? strlen(ftype) : 1);
    return ifail;
}

static double optimum(const char *path) {
    void *handle;
    Integer pinfo[100], ifail = 0;
    double x[ROOM], u[4 * ROOM], rinfo[100], stats[100];
    CHECK_EQUAL(read_handle(&handle, path, "mps", pinfo, 1), 0);
    CHECK(said("") && pinfo[0] == 3 && pinfo[10] == 10);
    e04zmf_(&handle, "Print Level = 0", &ifail, 15);
    e04mtf_(&handle, &pinfo[0], x, &pinfo[10], u, rinfo, stats, NULL, NULL, NULL, NULL, &ifail);
    e04rzf_(&handle, &ifail);
    return rinfo[0];
}

static Arrays sample_arrays(void) {
    Arrays arrays = empty_arrays();
    CHECK_EQUAL(read_arrays("sample.mps", &arrays), 0);
    return arrays;
}

static void arrays_hold_the_objective_as_a_row(void) {
    Arrays got = sample_arrays();
    CHECK(said("") && got.n == 3 && got.m == 3 && got.nnz == 6 && got.iobj == 2 && got.minmax == 1 && got.nname == 6);
    CHECK(got.lintvar == 1 && got.intvar[0] == 2 && got.ncolh == 0 && got.nnzh == 0 && got.iccolh[0] == 1);
    CHECK(!memcmp(got.iccola, (Integer[]){1, 3, 6, 7}, 4 * sizeof(Integer)));
    CHECK(!memcmp(got.irowa, (Integer[]){1, 2, 1, 2, 3, 2}, 6 * sizeof(Integer)));
    CHECK(!memcmp(got.a, (double[]){1, 3, 1, 3, 2, -1}, 6 * sizeof(double)));
    CHECK(!memcmp(got.bl, (double[]){0, 0, 0, -1e20, -1e20, 1}, 6 * sizeof(double)));
    CHECK(!memcmp(got.bu, (double[]){3, 7, 1e20, 4, 1e20, 2}, 6 * sizeof(double)));
    CHECK(!memcmp(got.pnames, "SAMPLE  profit  B       R       D       ", 5 * WIDTH));
    CHECK(!memcmp(got.crname, "x       y       z       my limitprofit  floor   ", 6 * WIDTH));
}

static void e04nqf_takes_the_arrays_as_they_are(void) {
    enum { LENGTH = 600 };
    Arrays got = sample_arrays(), *p = &got;
    char cw[LENGTH * WIDTH];
    Integer length = LENGTH, none = 0, ifail = 0, iw[LENGTH], elastic[ROOM] = {0}, states[ROOM] = {0}, ns, ninf;
    double constant = 5, rw[LENGTH], x[ROOM] = {0}, pi[ROOM], rc[ROOM], sinf, objective;
    e04npf_(cw, &length, iw, &length, rw, &length, &ifail, WIDTH);
    e04nsf_("Maximize", cw, iw, rw, &ifail, 8, WIDTH);
    e04nqf_("C", e04nsh_, P(m), P(n), P(nnz), P(nname), &none, P(ncolh), P(iobj), &constant, P(pnames), P(a), P(irowa),
            P(iccola), P(bl), P(bu), P(c), P(crname), elastic, states, x, pi, rc, &ns, &ninf, &sinf, &objective, cw,
            &length, iw, &length, rw, &length, cw, iw, rw, &ifail, 1, WIDTH, WIDTH, WIDTH, WIDTH);
    CHECK(fabs(objective - 17) < 1e-9 && fabs(x[0] - 3) < 1e-9 && fabs(x[1] - 1) < 1e-9 && x[2] == 0);
}

static void the_reader_counts_lists_and_selects(void) {
    Arrays query = empty_arrays(), listed = query, chosen = query, continuous = query;
    query.maxn = query.maxm = query.maxnnz = query.maxlintvar = 0;
    query.null = "a";
    CHECK(read_arrays("sample.mps", &query) == 0);
    CHECK(query.n == 3 && query.m == 3 && query.nnz == 6 && query.lintvar == 1);
    listed.mpslst = 1;
    CHECK(read_arrays("sample.mps", &listed) == 0 && said("MPSX INPUT LISTING") && said("8: found section COLUMNS"));
    CHECK(said("constant, 5, is not returned") && said("set \"B2\" is left out"));
    memcpy(chosen.pnames + 2 * WIDTH, "B2", 2);
    CHECK(read_arrays("sample.mps", &chosen) == 0 && chosen.bu[3] == 9);
    memcpy(chosen.pnames + 2 * WIDTH, "B3", 2);
    CHECK(read_arrays("sample.mps", &chosen) == 3 && said("no set named \"B3\""));
    continuous.maxlintvar = -1;
    CHECK(read_arrays("sample.mps", &continuous) == 0 && continuous.lintvar == 0);
}

static void the_reader_stops_at_endata_and_warns_of_cut_names(void) {
    Arrays first = empty_arrays(), second = first;
    save("two.mps", "ROWS\n N c\nCOLUMNS\n x c 1\nENDATA\nROWS\n L r\nCOLUMNS\n a_long_name r 2\nENDATA\n");
    CHECK(read_arrays("two.mps", &first) == 0 && first.a[0] == 1 && first.minmax == -1);
    CHECK(read_next(&second) == 1 && said("a_long_name") && second.a[0] == 2 && second.iobj == 0 && second.minmax == 0);
}

static void what_is_written_reads_back(void) {
    Arrays given = sample_arrays(), back = empty_arrays();
    CHECK(write_arrays(&given) == 0 && read_arrays("written.mps", &back) == 0);
    memcpy(given.crname + 3 * WIDTH, "my_limit", WIDTH);
    CHECK(!memcmp(&given, &back, sizeof back));
    CHECK_NEAR(optimum("written.mps"), 12, 1e-6);

    /* The objective's row becomes a free one, beside a sparse objective. */
    given.iobj = given.nname = 0;
    given.nnzc = 1, given.idxc[0] = 2, given.c[0] = 1.0 / 3;
    memset(given.pnames, ' ', sizeof given.pnames);
    back = empty_arrays();
    CHECK(write_arrays(&given) == 0 && read_arrays("written.mps", &back) == 0);
    CHECK(back.m == 4 && back.iobj == 1 && back.a[2] == 1.0 / 3);
    CHECK(!memcmp(back.crname + 2 * WIDTH, "C3      OBJ     R1", 18));
}

/* Changes one argument of a good call, and expects a code and a message with `word`. */
#define REFUSED(call, change, code, word)                                                                              \
    do {                                                                                                               \
        Arrays p = good;                                                                                               \
        change;                                                                                                        \
        check_at(call == code && said(word), #change, __FILE__, __LINE__);                                             \
    } while (0)
#define NOT_READ(change, code, word) REFUSED(read_arrays("sample.mps", &p), change, code, word)
#define NOT_WRITTEN(change, code, word)                                                                                \
    REFUSED(write_arrays(&p), change, code, word);                                                                     \
    CHECK(holds("written.mps", ""))

static void bad_arguments_of_the_reader(void) {
    static const char *const nulls[] = {
        "maxn", "maxm", "maxnnz", "maxncolh", "maxnnzh", "maxlintvar", "mpslst", "n", "m", "nnz", "ncolh", "nnzh",
        "lintvar", "iobj", "a", "irowa", "iccola", "bl", "bu", "pnames", "nname", "crname", "minmax", "intvar"};
    const Arrays good = empty_arrays();
    for (int k = 0; k < COUNT(nulls); k++)
        NOT_READ(p.null = nulls[k], 36, nulls[k]);
    NOT_READ(p.null = "unit", 36, "infile");
    NOT_READ(p.unit = -1, 36, "infile");
    NOT_READ(p.unit = 77, 35, "infile");
    NOT_READ(p.maxn = -1, 36, "maxn");
    NOT_READ(p.maxm = -1, 36, "maxm");
    NOT_READ(p.maxnnz = -1, 36, "maxnnz");
    NOT_READ(p.maxncolh = -1, 36, "maxncolh");
    NOT_READ(p.maxnnzh = -1, 36, "maxnnzh");
    NOT_READ(p.maxlintvar = -2, 36, "maxlintvar");
    NOT_READ(p.mpslst = 2, 36, "mpslst");
    NOT_READ(p.maxn = 2, 2, "maxn = 2; the file needs 3");
    NOT_READ(p.maxm = 2, 2, "maxm");
    NOT_READ(p.maxnnz = 5, 2, "maxnnz");
    NOT_READ(p.maxlintvar = 0, 2, "maxlintvar");
}

static void bad_arguments_of_the_writer(void) {
    static const char *const nulls[] = {
        "n", "m", "nnzc", "nnz", "ncolh", "nnzh", "lintvar", "iobj", "a", "irowa", "iccola", "bl", "bu", "pnames",
        "nname", "crname", "minmax", "intvar"};
    const Arrays good = sample_arrays();
    for (int k = 0; k < COUNT(nulls); k++) {
        NOT_WRITTEN(p.null = nulls[k], 6, nulls[k]);
    }
    NOT_WRITTEN(p.null = "unit", 6, "outfile is a null pointer");
    NOT_WRITTEN((p.iobj = 0, p.nnzc = 1, p.null = "idxc"), 6, "idxc is a null pointer");
    NOT_WRITTEN((p.iobj = 0, p.nnzc = 1, p.null = "c"), 6, " c is a null pointer");
    NOT_WRITTEN(p.lintvar = -1, 6, "lintvar = -1");
    NOT_WRITTEN(p.lintvar = 2000000000, 6, "lintvar = 2000000000");
    NOT_WRITTEN(p.nnzh = 1, 6, "nnzh");
    NOT_WRITTEN(p.unit = -1, 6, "outfile");
    NOT_WRITTEN(open_unit(p.unit = 30, "sample.mps", 0), 199, "outfile");
    NOT_WRITTEN(p.n = -1, 6, "n = -1");
    NOT_WRITTEN(p.m = 2147483647, 6, "m = 2147483647");
    NOT_WRITTEN(p.nnz = 2000000000, 6, "nnza");
    NOT_WRITTEN(p.nnzc = 1, 6, "nnzc");
    NOT_WRITTEN(p.ncolh = 1, 6, "ncolh");
    NOT_WRITTEN(p.iobj = 4, 6, "iobj");
    NOT_WRITTEN(p.nname = 5, 6, "nname");
    NOT_WRITTEN(p.minmax = 2, 6, "minmax");
    NOT_WRITTEN(p.a[1] = NAN, 6, "a(2)");
    NOT_WRITTEN((p.iobj = 0, p.nnzc = 1, p.idxc[0] = 1, p.c[0] = INFINITY), 6, "c(1)");
    NOT_WRITTEN((p.iobj = 0, p.nnzc = 1, p.idxc[0] = 4), 7, "idxc(1)");
    NOT_WRITTEN(p.intvar[0] = 0, 7, "intvar(1)");
    NOT_WRITTEN(p.irowa[0] = 4, 8, "irowa(1)");
    NOT_WRITTEN(p.irowa[1] = 1, 8, "irowa(2)");
    NOT_WRITTEN(p.iccola[1] = 9, 8, "iccola");
    NOT_WRITTEN(p.iccola[0] = 0, 8, "iccola");
    NOT_WRITTEN(p.crname[WIDTH] = 'x', 9, "crname(2)");
    NOT_WRITTEN(p.crname[0] = ' ', 9, "crname(1)");
    NOT_WRITTEN(memcpy(p.crname, "x\ny", 3), 9, "crname(1)");
    NOT_WRITTEN(memcpy(p.crname + 5 * WIDTH, "profit", 6), 9, "crname(6)");
    NOT_WRITTEN(p.pnames[1] = '\n', 9, "pnames");
    NOT_WRITTEN(p.bl[0] = 4, 10, "bl(1)");
    NOT_WRITTEN(p.bu[5] = NAN, 10, "bu(6)");
    NOT_WRITTEN(p.bl[2] = 1e20, 10, "bl(3)");
}

static void claimed_sizes_take_no_memory(void) {
    Arrays given = sample_arrays(), roomy = empty_arrays();
    cap_memory(8 << 20);
    roomy.maxn = roomy.maxm = roomy.maxnnz = roomy.maxncolh = roomy.maxnnzh = roomy.maxlintvar = 2000000000;
    CHECK(read_arrays("sample.mps", &roomy) == 0 && roomy.nnz == 6);
    given.n = given.m = given.nnz = 1000000000, given.nname = 0, given.bl[0] = NAN;
    CHECK(write_arrays(&given) == 10 && said("bl(1)"));
}

static void bad_files_and_names_for_a_handle(void) {
    static char overlong[100000];
    static const struct {
        const char *path, *content, *ftype, *word;
        int code;
    } cases[] = {
        {NULL, NULL, "MPS", "file", 6},
        {"", NULL, "MPS", "file", 6},
        {overlong, NULL, "MPS", "file", 6},
        {"sample.mps", NULL, NULL, "ftype", 6},
        {"sample.mps", NULL, "SDPA", "ftype", 6},
        {"sample.mps", NULL, "", "ftype", 6},
        {"sample.mps", NULL, overlong, "ftype", 6},
        {"sample.mps", NULL, "\xff\xfe", "ftype", 6},
        {"absent\xff.mps", NULL, "M", "cannot be read", 35},
        {".", NULL, "M", "cannot be read", 35},
        {"bad.mps", "ROWS\n N c\nCOLUMNS\n x r 1\nENDATA\n", "M", "bad.mps:4: row \"r\"", 3},
        {"bad.mps", "ROWS\n N c\nCOLUMNS\n x c 1\n", "M", "cut off", 3},
        {"bad.mps", "ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n LO x 2\n UP x 1\nENDATA\n", "M", "above", 10},
        {"bad.mps", "ROWS\n N c\nCOLUMNS\n x c 1\nQUADOBJ\n x x 1\nENDATA\n", "M", "quadratic", 34},
    };
    void *handle = NULL;
    Integer pinfo[100], ifail = 0;
    NagError fail;
    INIT_FAIL(fail);
    memset(overlong, 'x', sizeof overlong - 1);
    for (int k = 0; k < COUNT(cases); k++) {
        Arrays arrays = empty_arrays();
        if (cases[k].content) {
            save(cases[k].path, cases[k].content);
            CHECK_EQUAL(read_arrays(cases[k].path, &arrays), cases[k].code);
        }
        CHECK_EQUAL(read_handle(&handle, cases[k].path, cases[k].ftype, pinfo, -1), cases[k].code);
        CHECK(said(cases[k].word) && handle == NULL);
        e04sac(&handle, cases[k].path, cases[k].ftype, pinfo, &fail);
        CHECK(fail.errnum == cases[k].code && strstr(fail.message, cases[k].word) && handle == NULL);
    }
    CHECK(read_handle(NULL, "sample.mps", "M", pinfo, -1) == 6 && said("handle"));
    CHECK(read_handle(&handle, "sample.mps", "M", NULL, -1) == 6 && said("pinfo"));
    CHECK(read_handle(&handle, "sample.mps", "M", pinfo, -1) == 0 && said("\"y\" is relaxed"));
    e04rzf_(&handle, &ifail);
}

static void the_cl_form_reports_through_its_struct(void) {
    void *handle;
    Integer pinfo[100];
    NagError fail;
    INIT_FAIL(fail);
    e04sac(&handle, NULL, "MPS", pinfo, &fail);
    CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "filename"));
    e04sac(&handle, "", "MPS", pinfo, &fail);
    CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "filename"));
    e04sac(NULL, "sample.mps", "MPS", pinfo, &fail);
    CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "handle"));
    e04sac(&handle, "sample.mps", "MPS", NULL, &fail);
    CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "pinfo"));
    e04sac(&handle, "absent.mps", "MPS", pinfo, &fail);
    CHECK(fail.code == NE_FILE && fail.errnum == 35 && strstr(fail.message, "absent.mps"));
    nag_opt_handle_read_file(&handle, "sample.mps", "MPS", pinfo, &fail);
    CHECK(fail.code == NE_NOERROR && pinfo[0] == 3);
    e04rzc(&handle, &fail);
}

int main(void) {
    Integer set = 1, messages = MESSAGES;
    x04aaf_(&set, &messages);
    x04abf_(&set, &messages);
    save("sample.mps", SAMPLE);
    CHECK_NEAR(optimum("sample.mps"), 17, 1e-6);
    arrays_hold_the_objective_as_a_row();
    e04nqf_takes_the_arrays_as_they_are();
    the_reader_counts_lists_and_selects();
    the_reader_stops_at_endata_and_warns_of_cut_names();
    what_is_written_reads_back();
    bad_arguments_of_the_reader();
    bad_arguments_of_the_writer();
    if (CAN_CAP_MEMORY && !under_valgrind())
        in_a_child(claimed_sizes_take_no_memory);
    bad_files_and_names_for_a_handle();
    the_cl_form_reports_through_its_struct();
    return finish();
}
