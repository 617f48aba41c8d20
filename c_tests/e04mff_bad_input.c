/* Bad input to each routine of the e04mff family gives its code, names the argument, and changes nothing. */
#include "e04mff_support.h"
#include <limits.h>

static const char *const OUTPUT = "e04mff_bad_input.txt";
static Lp lp, before;
static char overlong[100000];

static void begin_case(void) {
    memcpy(&before, &lp, sizeof lp);
    capture(OUTPUT);
}

static void expect_refusal(Integer code, Integer expected, const char *words) {
    const char *text = captured(OUTPUT);
    if (!CHECK(code == expected && strstr(text, words) && memcmp(&before, &lp, sizeof lp) == 0))
        fprintf(stderr, "    expected %d and \"%s\"; found %d and:\n%s", (int)expected, words, (int)code, text);
}

static void both_refuse(const char *words) {
    begin_case();
    expect_refusal(solve_a(&lp, -1), 6, words);
    begin_case();
    expect_refusal(solve_f(&lp, -1), 6, words);
}

static void bad_values(void) {
    const struct {
        Integer *place, value;
        const char *words;
    } integers[] = {
        {&lp.n, 0, "n = 0"},
        {&lp.n, INT_MIN, "n = -2147483648"},
        {&lp.n, INT_MAX, "Not enough workspace"},
        {&lp.nclin, -1, "nclin = -1"},
        {&lp.nclin, INT_MAX, "lda = 40 and nclin = 2147483647"},
        {&lp.lda, 0, "lda = 0"},
        {&lp.lda, INT_MIN, "lda = -2147483648"},
        {&lp.liwork, -1, "iwork(-1)"},
        {&lp.liwork, 6, "iwork(6)"},
        {&lp.lwork, 26, "work(26)"},
        {&lp.lwork, -1, "work(-1)"},
        {&lp.istate[1], 5, "istate(2) = 5"},
        {&lp.istate[2], INT_MIN, "istate(3) = -2147483648"},
    };
    const struct {
        double *place, value;
        const char *words;
    } reals[] = {
        {&lp.a[1][0], NAN, "a(1,2)"},
        {&lp.a[0][0], -INFINITY, "a(1,1)"},
        {&lp.cvec[1], INFINITY, "cvec(2)"},
        {&lp.x[0], NAN, "x(1)"},
        {&lp.x[1], -INFINITY, "x(2)"},
        {&lp.bl[0], INFINITY, "bl(1)"},
        {&lp.bu[2], -INFINITY, "bu(3)"},
        {&lp.bl[0], 4, "variable 1 are inconsistent"},
        {&lp.bl[0], NAN, "bl(1)"},
        {&lp.bu[2], NAN, "linear constraint 1"},
        {&lp.bl[1], NONE, "equal bounds on variable 2"},
        {&lp.bu[2], -NONE, "equal bounds on linear constraint 1"},
    };
    e04mhf_("Warm Start", 10);
    for (int k = 0; k < COUNT(integers); k++) {
        small_lp(&lp);
        option(&lp, "Warm Start");
        *integers[k].place = integers[k].value;
        both_refuse(integers[k].words);
    }
    for (int k = 0; k < COUNT(reals); k++) {
        small_lp(&lp);
        *reals[k].place = reals[k].value;
        both_refuse(reals[k].words);
    }
}

/* The pointer, unless its argument is the one that is to be null. */
static const char *missing;
#define UNLESS(name, pointer) (strcmp(missing, #name) ? (pointer) : NULL)
#define SCALAR(name) UNLESS(name, &lp.name)
#define ARRAY(name) UNLESS(name, lp.name)
#define SAVED(name) UNLESS(name, lp.saved.name)
#define PROBLEM                                                                                                        \
    SCALAR(n), SCALAR(nclin), UNLESS(a, lp.a[0]), SCALAR(lda), ARRAY(bl), ARRAY(bu), ARRAY(cvec), ARRAY(istate),       \
        ARRAY(x), SCALAR(iter), SCALAR(obj), ARRAY(ax), ARRAY(clamda), ARRAY(iwork), SCALAR(liwork), ARRAY(work),      \
        SCALAR(lwork)

static Integer call_mff(Integer ifail) { return e04mff_(PROBLEM, &ifail), ifail; }

static Integer call_mfa(Integer ifail) { return e04mfa_(PROBLEM, SAVED(lwsav), SAVED(iwsav), SAVED(rwsav), &ifail), ifail; }

static Integer call_mgf(Integer inform) { return e04mgf_(NULL, &inform), inform; }

static Integer call_mga(Integer inform) {
    const Integer unit = 42;
    return e04mga_(UNLESS(ioptns, &unit), SAVED(lwsav), SAVED(iwsav), SAVED(rwsav), &inform), inform;
}

static Integer call_mhf(Integer unused) { return e04mhf_(NULL, 4), unused; }

static Integer call_mha(Integer inform) {
    return e04mha_(UNLESS(str, "Warm"), SAVED(lwsav), SAVED(iwsav), SAVED(rwsav), &inform, 4), inform;
}

static const char *rname = "e04mfa";
static Integer lengths[] = {1, 120, 610, 475};

static Integer call_wbf(Integer ifail) {
    char cwsav[80];
    e04wbf_(UNLESS(rname, rname), UNLESS(cwsav, cwsav), UNLESS(lcwsav, lengths), SAVED(lwsav), UNLESS(llwsav, lengths + 1),
            SAVED(iwsav), UNLESS(liwsav, lengths + 2), SAVED(rwsav), UNLESS(lrwsav, lengths + 3), &ifail, strlen(rname), 80);
    return ifail;
}

static void null_pointers(void) {
#define SHARED "n nclin a lda bl bu cvec istate x iter obj ax clamda iwork liwork work lwork"
    struct {
        Integer (*call)(Integer);
        Integer code;
        char names[128];
    } routines[] = {
        {call_mff, 6, SHARED},
        {call_mfa, 6, SHARED " lwsav iwsav rwsav"},
        {call_mgf, 1, "ioptns"},
        {call_mga, 1, "ioptns"},
        {call_mga, 6, "lwsav iwsav rwsav"},
        {call_mhf, -1, "str"},
        {call_mha, 5, "str"},
        {call_mha, 6, "lwsav iwsav rwsav"},
        {call_wbf, 6, "rname cwsav lcwsav lwsav llwsav iwsav liwsav rwsav lrwsav"},
    };
    small_lp(&lp);
    option(&lp, "Itns 9");
    for (int k = 0; k < COUNT(routines); k++) {
        for (missing = strtok(routines[k].names, " "); missing; missing = strtok(NULL, " ")) {
            char words[64];
            snprintf(words, sizeof words, " %s is a null pointer", missing);
            begin_case();
            expect_refusal(routines[k].call(-1), routines[k].code, words);
        }
    }
    missing = "";
}

static void bad_preparation(void) {
    const char *names[] = {"lcwsav", "llwsav", "liwsav", "lrwsav"}, *routines[] = {"", "e04uca", "\xff\xfe", overlong};
    for (int k = 0; k < 2 * COUNT(names); k++) {
        Integer least = lengths[k / 2];
        lengths[k / 2] = k % 2 ? INT_MIN : least - 1;
        begin_case();
        expect_refusal(call_wbf(-1), 6, names[k / 2]);
        lengths[k / 2] = least;
    }
    for (int k = 0; k < COUNT(routines); k++) {
        rname = routines[k];
        begin_case();
        expect_refusal(call_wbf(-1), 1, "rname");
    }
    memset(&lp.saved, 0, sizeof lp.saved);
    Integer (*calls[])(Integer) = {call_mfa, call_mga, call_mha};
    for (int k = 0; k < COUNT(calls); k++) {
        begin_case();
        expect_refusal(calls[k](-1), 6, "iwsav was not prepared");
    }
}

static void bad_strings(void) {
    const char *strings[] = {"Colour = 3", "Print Level", "Itns = 1.5", "Crash = Inf", "Infinite 9", "\xff\x1b = 1", overlong};
    small_lp(&lp);
    for (int k = 0; k < COUNT(strings); k++) {
        begin_case();
        expect_refusal(option(&lp, strings[k]), 5, "str =");
        begin_case();
        e04mhf_(strings[k], strlen(strings[k]));
        expect_refusal(0, 0, "str =");
    }
    CHECK(option(&lp, "") == 0 && memcmp(&before, &lp, sizeof lp) == 0);
}

static void bad_files(void) {
    const char *name = "e04mff_options.txt";
    const struct {
        const char *text;
        Integer unit, inform;
        const char *words;
    } files[] = {
        {"", 42, 3, "before Begin"},
        {"Beginning\nEnd\n", 42, 3, "before Begin"},
        {"Begin\n* End\n", 42, 2, "before End"},
        {"Begin\n\xff 1\nEnd", 42, 5, "is not an option"},
        {"", 43, 1, "ioptns = 43"},
        {"", -1, 1, "ioptns = -1"},
    };
    for (int k = 0; k < 2 * COUNT(files); k++) {
        Integer inform = 0;
        FILE *stream = fopen(name, "w");
        fputs(files[k / 2].text, stream);
        fclose(stream);
        open_unit(42, name, 0);
        begin_case();
        if (k % 2)
            e04mga_(&files[k / 2].unit, lp.saved.lwsav, lp.saved.iwsav, lp.saved.rwsav, &inform);
        else
            e04mgf_(&files[k / 2].unit, &inform);
        expect_refusal(inform, files[k / 2].inform, files[k / 2].words);
        text_of(42, name);
    }
}

/* Finite data at the ends of the range get a verdict or ifail 4, and never an internal error. */
static void extreme_values(void) {
    const double extremes[] = {1.7e308, -1.7e308, 1e150, 1e-150, 5e-324, 0};
    double *places[] = {&lp.a[0][0], &lp.a[1][0], &lp.cvec[0], &lp.cvec[1], &lp.x[1]};
    for (int k = 0; k < 6 * 6 * 6 * 6 * 6; k++) {
        small_lp(&lp);
        lp.bl[2] = k % 7 ? 1 : 4;
        for (int place = 0, digits = k; place < COUNT(places); place++, digits /= 6)
            *places[place] = extremes[digits % 6];
        Integer ifail = solve_a(&lp, 1);
        if (!CHECK(ifail >= 0 && ifail <= 4))
            fprintf(stderr, "    case %d: ifail %d\n", k, (int)ifail);
    }
}

int main(void) {
    memset(overlong, 'i', sizeof overlong - 1);
    e04mhf_("Nolist", 6);
    e04mhf_("Print Level = 0", 15);
    bad_values();
    null_pointers();
    bad_preparation();
    bad_strings();
    bad_files();
    extreme_values();
    return finish();
}
