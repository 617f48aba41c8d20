/* Options as text, and all that the suite prints. */
#include "suite.h"

static const char *word_of(void *handle, const char *name) {
    static char word[21];
    Integer type = 0;
    SUCCEEDS(e04znf_(&handle, name, NULL, NULL, word, &type, &ifail, strlen(name), sizeof word - 1));
    CHECK_EQUAL(type, 3);
    return word;
}

static void reading_options(void) {
    void *handle = example();
    Answer answer;
    Integer integer, type;
    double real;
    char cut[4] = "";
    CHECK_EQUAL(set_option(handle, "  lpipm   stop tolerance 2=1.5D-9 * a comment"), 0);
    SUCCEEDS(e04znf_(&handle, "LPIPM Stop Tolerance 2  ", &integer, &real, NULL, &type, &ifail, 24, 0));
    CHECK(type == 2 && real == 1.5e-9);
    SUCCEEDS(e04znf_(&handle, "LPIPM Stop Tolerance", &integer, &real, NULL, &type, &ifail, 20, 0));
    CHECK_EQUAL(real, sqrt(x02ajf_()));
    CHECK_EQUAL(QUIETLY(e04znf_(&handle, "Task", NULL, NULL, cut, &type, &ifail, 4, 3)), 41);
    CHECK(strcmp(cut, "MIN") == 0);

    CHECK_CONTAINS(word_of(handle, "LPIPM System Formulation"), "AUTO                ");
    CHECK_EQUAL(solve(handle, &answer), 0);
    CHECK_CONTAINS(word_of(handle, "LPIPM System Formulation"),
                   answer.rinfo[2] ? "NORMAL EQUATIONS" : "AUGMENTED SYSTEM");
    CHECK_CONTAINS(described(handle, "Options"), "     * S\n End of Options\n");

    x04abf_(I(1), I(17));
    CHECK_EQUAL(set_option(handle, "Defaults"), 0);
    x04abf_(I(1), I(6));
    SUCCEEDS(e04znf_(&handle, "Print File", &integer, &real, NULL, &type, &ifail, 10, 0));
    CHECK(type == 1 && integer == 17);
    CHECK(!strstr(described(handle, "Options"), "* U"));
    free_handle(handle);
}

static void a_log_is_an_option_file(void) {
    void *handle = example(), *copy = quiet_handle(0);
    Answer answer;
    set_option(handle, "Monitoring File = 42"), set_option(handle, "LPIPM Scaling = Geometric");
    set_option(handle, "LP Crossover = Yes");
    capture();
    CHECK_EQUAL(solve(handle, &answer), 0);
    SUCCEEDS(x04acf_(I(CAPTURE_UNIT), capture_file(), I(0), &ifail, strlen(capture_file())));
    SUCCEEDS(e04zpf_(&copy, I(CAPTURE_UNIT), &ifail));
    CHECK_EQUAL(QUIETLY(e04zpf_(&copy, I(CAPTURE_UNIT), &ifail)), 18);
    CHECK_EQUAL(QUIETLY(e04ryf_(&copy, I(CAPTURE_UNIT), "Overview", &ifail, 8)), 199);
    CHECK_CONTAINS(captured(), " Details of Iteration   1 ");
    CHECK_CONTAINS(word_of(copy, "LPIPM Scaling"), "GEOMETRIC");
    CHECK_CONTAINS(word_of(copy, "LP Crossover"), "YES");
    free_handle(handle), free_handle(copy);
}

static const char *printout(const char *level, const char *option, const char *another) {
    void *handle = example();
    Answer answer;
    set_option(handle, "Print File = 42"), set_option(handle, "LPIPM Stop Tolerance = 1e-11");
    CHECK(!set_option(handle, level) && !set_option(handle, option) && !set_option(handle, another));
    capture();
    CHECK_EQUAL(solve(handle, &answer), 0);
    free_handle(handle);
    return captured();
}

#define RULE " ------------------------------------------------------------------------------\n"

/* Whether the line after `heading` and a rule is `width` columns wide, and the one after that `next_width`. */
static int has_lines(const char *text, const char *heading, size_t width, size_t next_width) {
    if (!CHECK_CONTAINS(text, heading))
        return 0;
    const char *line = strchr(strstr(text, heading) + strlen(heading), '\n') + 1;
    return strncmp(line, "   0", 4) == 0 && strcspn(line, "\n") == width &&
           strcspn(line + width + 1, "\n") == next_width;
}

static void normal_level(void) {
    const char *text = printout("Print Level = 2", "Print Solution = All", "LP Presolve = No");
    CHECK_CONTAINS(text, " ----------------------------------------------\n"
                         "  E04MT, Interior point method for LP problems\n"
                         " ----------------------------------------------\n\n"
                         " Begin of Options\n"
                         "     Print File                    =                  42     * U\n");
    CHECK_CONTAINS(text, "     Lpipm Monitor Frequency       =                   0     * d\n\n"
                         "     Infinite Bound Size           =         1.00000E+20     * d\n");
    CHECK_CONTAINS(text, "     Lpipm Algorithm               =         Primal-dual     * d\n");
    CHECK_CONTAINS(text, "     Lpipm Max Iterative Refinement=                   5     * d\n");
    CHECK_CONTAINS(text, "     Lpipm Stop Tolerance 2        =         2.67452E-10     * d\n"
                         "     Lpipm System Formulation      =                Auto     * d\n"
                         " End of Options\n\n"
                         " Problem Statistics\n"
                         "   No of variables                  7\n"
                         "     free (unconstrained)           0\n"
                         "     bounded                        7\n"
                         "   No of lin. constraints           7\n"
                         "     nonzeroes                     41\n"
                         "   Objective function          Linear\n\n"
                         " Presolved Problem Measures\n"
                         "   No of variables                 13\n"
                         "     free (unconstrained)           0\n"
                         "   No of lin. constraints           7\n"
                         "     nonzeroes                     47\n\n\n" RULE);
    CHECK(has_lines(text, "  it|    pobj    |    dobj    |  optim  |  feas   |  compl  |   mu   | mcc | I\n", 69, 73));
    CHECK_CONTAINS(text, RULE " Status: converged, an optimal solution found\n" RULE
                              " Final primal objective value         2.359648E-02\n"
                              " Final dual objective value           2.359648E-02\n"
                              " Absolute primal infeasibility        ");
    CHECK_CONTAINS(text, "\n\n Primal variables:\n"
                         "   idx   Lower bound       Value       Upper bound\n"
                         "     1  -1.00000E-02   -1.00000E-02    1.00000E-02\n");
    CHECK_CONTAINS(text, "     6  -1.00000E-02   -2.28013E-03         inf\n");
    CHECK_CONTAINS(text, "\n\n Box bounds dual variables:\n"
                         "   idx   Lower bound       Value       Upper bound       Value\n"
                         "     1  -1.00000E-02    3.30098E-01    1.00000E-02    0.00000E+00\n");
    CHECK_CONTAINS(text, "     1  -1.30000E-01    0.00000E+00   -1.30000E-01    1.43111E+00\n"
                         "     2       -inf       0.00000E+00   -4.90000E-03    ");
    CHECK_CONTAINS(text, "     6  -9.92000E-02    1.50098E+00         inf       0.00000E+00\n");
}

static void other_levels(void) {
    CHECK(strcmp(printout("Print Level = 0", "Print Solution = All", "Stats Time = Yes"), "") == 0);
    CHECK(strcmp(printout("Print Level = 5", "Print Solution = All", "Print File = -1"), "") == 0);
    CHECK(strcmp(printout("Print Level = 1", "Print Options = No", "Stats Time = Yes"),
                 " E04MT, Interior point method for LP problems\n"
                 " Status: converged, an optimal solution found\n"
                 " Final primal objective value  2.359648E-02\n"
                 " Final dual objective value    2.359648E-02\n") == 0);
    const char *text = printout("Print Level = 2", "LPIPM Algorithm = SD", "Print Solution = X");
    CHECK(has_lines(text, "  it|    pobj    |    dobj    |  p.inf  |  d.inf  |  d.gap  |   tau  | mcc | I\n", 69, 73));
    CHECK(strstr(text, "Primal variables") && !strstr(text, "dual variables") && !strstr(text, "Timing"));
    CHECK_CONTAINS(text, "     Lp Presolve                   =                 Yes     * d\n");
    text = printout("Print Level = 3", "LPIPM Algorithm = SD", "Stats Time = CPU");
    CHECK(has_lines(text, "|  d.gap  |  rhoa  |   tau  |  kappa |   step  |  errbs  | mcc | I\n", 69, 111));
    CHECK(strstr(text, " Timing\n   Total time ") && !strstr(text, "Details"));
    text = printout("Print Level = 4", "LPIPM System Formulation = NE", "Stats Time = Wall Clock");
    CHECK(has_lines(text, "|   mu   |  pstep  |  dstep  |  errbs  | mcc | I\n", 69, 103));
    CHECK_CONTAINS(text, " ----------- Details of Iteration   1 ------------\n"
                         " method                            Normal Equation\n");
    CHECK_CONTAINS(text, " time iteration  ");
}

static void describing(void) {
    void *handle = quiet_handle(2);
    SUCCEEDS(e04rff_(&handle, I(1), I(2), R(1), I(0), NULL, NULL, NULL, &ifail));
    SUCCEEDS(e04rhf_(&handle, I(2), REALS(0, -3), REALS(NO_BOUND, 3), &ifail));
    const char *text = described(handle, "overview, Objective;  simple BOUNDS");
    CHECK_CONTAINS(text, " Overview\n"
                         "   Status:                  Problem and option settings are editable.\n"
                         "   No of variables:         2\n"
                         "   Objective function:      linear\n"
                         "   Simple bounds:           defined\n"
                         "   Linear constraints:      not defined yet\n"
                         "   Nonlinear constraints:   not defined yet\n");
    CHECK_CONTAINS(text, " Objective function\n   linear part\n   c(      2) =  1.00E+00,\n"
                         " Simple bounds\n    0.000E+00 <= X_      1\n   -3.000E+00 <= X_      2 <=  3.000E+00\n");
    add_rows(handle, 2, 1, REALS(0, 4), R(-NO_BOUND), R(8));
    text = described(handle, "Linear constraints bounds, Linear constraints detailed");
    CHECK_CONTAINS(text, "                 B_      1 <=  8.000E+00\n");
    CHECK_CONTAINS(text, "   B(      1,      2) =  4.00E+00,\n");
    free_handle(handle);
}

static void utilities(void) {
    Integer unit = 0;
    x04abf_(I(1), I(CAPTURE_UNIT));
    x04abf_(I(0), &unit);
    capture();
    x04baf_(&unit, " kept  ", 7), x04baf_(&unit, "   ", 3), x04baf_(I(-1), "dropped", 7);
    a00aaf_();
    const char *text = captured();
    CHECK_CONTAINS(text, " kept\n \n *** Start of NAG Library implementation details ***\n");
    CHECK_CONTAINS(text, " Implementation title: centralpath");
    x04abf_(I(1), I(6));
    CHECK_EQUAL(x02ajf_(), ldexp(1, -53));
    CHECK(x06acf_() >= 1);
    SUCCEEDS(x06aaf_(I(1), &ifail));
    CHECK_EQUAL(x06acf_(), 1);
}

int main(void) {
    reading_options();
    a_log_is_an_option_file();
    normal_level();
    other_levels();
    describing();
    utilities();
    return finish();
}
