/* Bad input to each function of LPB gets a code and a message that names it, and leaves the handle as it was. */
#define _GNU_SOURCE
#include "lpb_problem.h"
#include "process.h"

#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#define INTS(...) ((const int[]){__VA_ARGS__})

static struct run r;

static void check_refused(int status, int expected, const char *culprit) {
    int ignored;
    lpb_information(&r.data, &r.inform, &ignored);
    if (!CHECK(status == expected && r.inform.status == expected && strstr(r.inform.bad_alloc, culprit)))
        fprintf(stderr, "    %s: status %d, %s\n", culprit, status, r.inform.bad_alloc);
}

static void check_still_solves(void) {
    CHECK_EQUAL(solve_again(&r, &manual_example), 0);
    CHECK_NEAR(r.inform.obj, 6, 1e-7);
}

static void test_import(void) {
    static char overlong[5000];
    memset(overlong, 'd', sizeof overlong - 1);
    const int *row = INTS(0, 0, 1, 1), *col = INTS(0, 1, 1, 2);
    const struct {
        const char *culprit;
        int status, n, m;
        const char *type;
        int ne;
        const int *row, *col, *ptr;
    } cases[] = {
        {"A_type", -79, 3, 2, NULL, 4, row, col, NULL},
        {"A_type", -90, 3, 2, "", 4, row, col, NULL},
        {"A_type", -90, 3, 2, "Coordinate", 4, row, col, NULL},
        {"A_type", -90, 3, 2, "sparse_by_columns", 4, row, col, NULL},
        {"A_type", -90, 3, 2, "\xff\xfe", 4, row, col, NULL},
        {"A_type", -90, 3, 2, overlong, 4, row, col, NULL},
        {"A_row", -79, 3, 2, "coordinate", 4, NULL, col, NULL},
        {"A_col", -79, 3, 2, "coordinate", 4, row, NULL, NULL},
        {"A_ne", -3, 3, 2, "coordinate", -1, row, col, NULL},
        {"A_ne", -3, 3, 2, "coordinate", INT_MAX, row, col, NULL},
        {"A_row[3]", -3, 3, 2, "coordinate", 4, INTS(0, 0, 1, 2), col, NULL},
        {"A_col[0]", -3, 3, 2, "coordinate", 4, row, INTS(INT_MIN, 1, 1, 2), NULL},
        {"A_ptr", -79, 3, 2, "sparse_by_rows", 4, NULL, col, NULL},
        {"A_col", -79, 3, 2, "sparse_by_rows", 4, NULL, NULL, INTS(0, 2, 4)},
        {"A_ptr[0]", -3, 3, 2, "sparse_by_rows", 4, NULL, col, INTS(1, 3, 5)},
        {"A_ptr[2]", -3, 3, 2, "sparse_by_rows", 4, NULL, col, INTS(0, 4, 2)},
        {"A_ptr", -3, 3, 2, "sparse_by_rows", 4, NULL, col, INTS(0, 2, INT_MAX)},
        {"A_col[3]", -3, 2, 2, "sparse_by_rows", 4, NULL, col, INTS(0, 2, 4)},
        {"n =", -3, INT_MAX, 2, "dense", 0, NULL, NULL, NULL},
        {"m =", -3, 3, INT_MAX, "dense", 0, NULL, NULL, NULL},
        {"A_row[0]", -3, 3, 2, "coordinate", 4, INTS(-1, 0, 1, 1), col, NULL},
        {"A_col[3]", -3, 3, 2, "coordinate", 4, row, INTS(0, 1, 1, INT_MAX), NULL},
        {"A_ptr[1]", -3, 3, 2, "sparse_by_rows", 4, NULL, col, INTS(0, INT_MIN, 4)},
        {"A_row", -3, 3, 2, "coordinate", 3, (const int *)((const char *)row + 1), col, NULL},
        {"m * n", -3, 1000000, 1000000, "dense", 0, NULL, NULL, NULL},
    };
    restart(&r);
    check_refused(solve_again(&r, &manual_example), -3, "lpb_import");
    CHECK_EQUAL(solve(&r, &manual_example), 0);
    for (int k = 0; k < COUNT(cases); k++) {
        int status;
        lpb_import(&r.control, &r.data, &status, cases[k].n, cases[k].m, cases[k].type, cases[k].ne, cases[k].row,
                   cases[k].col, cases[k].ptr);
        check_refused(status, cases[k].status, cases[k].culprit);
        check_still_solves();
    }
    check_refused(solve(&r, &(struct problem){.n = 0, .m = 1}), -3, "n = 0");
    check_refused(solve(&r, &(struct problem){.n = 1, .m = -1}), -3, "m = -1");
}

static void test_values(void) {
    struct problem p;
    const struct {
        const char *culprit;
        int status;
        double *place, value;
    } cases[] = {
        {"g[1]", -3, &p.g[1], NAN},       {"g[0]", -3, &p.g[0], INF},       {"f is", -3, &p.f, NAN},
        {"f is", -3, &p.f, -INF},         {"A_val[5]", -3, &p.a[5], NAN},   {"A_val[0]", -3, &p.a[0], INF},
        {"c_l[0]", -3, &p.c_l[0], NAN},   {"c_u[1]", -3, &p.c_u[1], NAN},   {"x_l[2]", -3, &p.x_l[2], NAN},
        {"x_u[0]", -3, &p.x_u[0], NAN},   {"x_l[0]", -4, &p.x_l[0], 2},     {"c_l[0]", -4, &p.c_l[0], 3},
        {"x_l[1]", -4, &p.x_l[1], 1e19},  {"x_u[2]", -4, &p.x_u[2], -INF},
    };
    for (int k = 0; k < COUNT(cases); k++) {
        p = manual_example;
        *cases[k].place = cases[k].value;
        restart(&r);
        check_refused(solve(&r, &p), cases[k].status, cases[k].culprit);
        CHECK(r.inform.iter == -1 && r.inform.obj == -1 && r.x[1] == 0 && r.x_stat[0] == UNWRITTEN);
        check_still_solves();
    }
    check_refused(solve_again(&r, &(struct problem){.n = 2, .m = 2}), -3, "n = 2");
    check_refused(solve_again(&r, &(struct problem){.n = 3, .m = -5}), -3, "m = -5");
}

static void test_sizes_of_a_solve(void) {
    const struct problem *p = &manual_example;
    const struct {
        const char *culprit;
        int n, m, ne;
    } cases[] = {
        {"n = 0", 0, 2, 4},    {"n = -", INT_MIN, 2, 4},  {"n = 2147", INT_MAX, 2, 4}, {"m = 2147", 3, INT_MAX, 4},
        {"a_ne = 3", 3, 2, 3}, {"a_ne = -1", 3, 2, -1},
    };
    int status;
    restart(&r);
    lpb_import(&r.control, &r.data, &status, 3, 2, "coordinate", 4, INTS(0, 0, 1, 1), INTS(0, 1, 1, 2), NULL);
    for (int k = 0; k < COUNT(cases); k++) {
        lpb_solve_lp(&r.data, &status, cases[k].n, cases[k].m, p->g, 1, cases[k].ne, p->a, p->c_l, p->c_u, p->x_l,
                     p->x_u, r.x, r.c, r.y, r.z, r.x_stat, r.c_stat);
        check_refused(status, -3, cases[k].culprit);
    }
    lpb_solve_lp(&r.data, &status, 3, 2, p->g, 1, 4, p->a, p->c_l, p->c_u, p->x_l, p->x_u, r.x, r.c, r.y, r.z,
                 (int *)((char *)r.x_stat + 1), r.c_stat);
    check_refused(status, -3, "x_stat");
}

/* The largest sizes that are allowed, and arrays of four values: nothing may be allocated or read before the NULL is
 * found. */
static void claim_huge_sizes(void) {
    enum { HUGE_SIZE = 1000000000 };
    const char *names[] = {"g ", "A_val ", "c_l ", "c_u ", "x_l ", "x_u ", "x ", "c ", "y ", "z "};
    double *tiny = calloc(4, sizeof *tiny);
    int status;
    restart(&r);
    if (!under_valgrind())
        cap_memory(16 << 20);
    lpb_import(&r.control, &r.data, &status, HUGE_SIZE, HUGE_SIZE, "coordinate", 2 * HUGE_SIZE, INTS(0), NULL, NULL);
    check_refused(status, -79, "A_col");
    lpb_import(&r.control, &r.data, &status, HUGE_SIZE, 1, "sparse_by_rows", 0, NULL, INTS(-1), INTS(0, 2 * HUGE_SIZE));
    check_refused(status, -3, "A_col[0]");
    lpb_import(&r.control, &r.data, &status, HUGE_SIZE, 2, "dense", 0, NULL, NULL, NULL);
    CHECK_EQUAL(status, 0);
    lpb_import(&r.control, &r.data, &status, HUGE_SIZE, HUGE_SIZE, "coordinate", 1, INTS(0), INTS(0), NULL);
    CHECK_EQUAL(status, 0);
    for (int k = 0; k < COUNT(names); k++) {
        double *a[COUNT(names)];
        for (int other = 0; other < COUNT(a); other++)
            a[other] = other == k ? NULL : tiny;
        lpb_solve_lp(&r.data, &status, HUGE_SIZE, HUGE_SIZE, a[0], 0, 1, a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8],
                     a[9], NULL, NULL);
        check_refused(status, -79, names[k]);
    }
    free(tiny);
}

/* The manual allows any start, and says that an inappropriate one is altered. */
static void test_guesses(void) {
    const double values[] = {NAN, INF, -INF, 1e300};
    for (int k = 0; k < COUNT(values); k++) {
        restart(&r);
        r.control.prfeas = 10;
        r.x[1] = r.y[0] = r.z[2] = values[k];
        CHECK_EQUAL(solve(&r, &manual_example), 0);
        CHECK_NEAR(r.inform.obj, 6, 1e-7);
    }
}

static void test_null_arrays(void) {
    const char *names[] = {"g ", "A_val ", "c_l ", "c_u ", "x_l ", "x_u ", "x ", "c ", "y ", "z ", NULL};
    struct problem p = manual_example;
    restart(&r);
    solve(&r, &p);
    for (int k = 0; k < COUNT(names); k++) {
        double *a[COUNT(names)] = {p.g, p.a, p.c_l, p.c_u, p.x_l, p.x_u, r.x, r.c, r.y, r.z};
        int status;
        a[k] = NULL;
        lpb_solve_lp(&r.data, &status, 3, 2, a[0], 1, 6, a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9],
            NULL, NULL);
        names[k] ? check_refused(status, -79, names[k]) : (void)CHECK_EQUAL(status, 0);
    }
}

static void test_controls(void) {
    struct lpb_control_type *control = &r.control;
    for (double *real = &control->infinity; real <= &control->clock_time_limit; real++) {
        restart(&r);
        *real = NAN;
        check_refused(solve(&r, &manual_example), -3, "control.");
        const double extremes[] = {-1e300, -1, 0, 1e-300, 1e300, INF};
        for (int k = 0; k < COUNT(extremes); k++) {
            control->prfeas = control->dufeas = 10;
            *real = extremes[k];
            CHECK(solve(&r, &manual_example) != -50);
        }
    }
    for (int *integer = &control->start_print; integer <= &control->qplib_file_device; integer++)
        for (int sign = 0; sign <= 1; sign++) {
            restart(&r);
            control->prfeas = 10;
            *integer = sign ? INT_MAX : INT_MIN;
            CHECK_EQUAL(solve(&r, &manual_example), integer == &control->maxit && !sign ? -18 : 0);
        }
    restart(&r);
    memset(control->sbls_control.definite_linear_solver, '\xff', sizeof control->sbls_control.definite_linear_solver);
    check_refused(solve(&r, &manual_example), -26, "definite_linear_solver");
    restart(&r);
    control->print_level = 1, control->out = control->error = -1;
    control->generate_sif_file = true;
    strcpy(control->sif_file_name, "no/such/directory");
    CHECK_EQUAL(solve(&r, &manual_example), 0);
}

static void test_specfile_names(void) {
    static char overlong[10000];
    static struct lpb_control_type before;
    memset(overlong, 'x', sizeof overlong - 1);
    const char *names[] = {NULL, "", ".", "no/such/directory", "absent.spc", "\xff\xfe", overlong};
    restart(&r);
    remove("fort.62");
    r.control.error = 62;
    memcpy(&before, &r.control, sizeof before);
    for (int k = 0; k < COUNT(names); k++) {
        lpb_read_specfile(&r.control, names[k]);
        CHECK(memcmp(&before, &r.control, sizeof before) == 0);
    }
    lpb_read_specfile(NULL, "absent.spc");
    CHECK(access("absent.spc", F_OK) != 0);
    CHECK(file_has("fort.62", "specfile is a null pointer") && file_has("fort.62", "specfile \".\" cannot be read"));
}

static void test_specfile_lines(void) {
    static struct lpb_control_type before;
    const struct {
        const char *text, *warning;
        int print_level;
    } cases[] = {
        {"BEGIN LPB\n no-such-word 1", "keyword no-such-word is unknown\n     in line 2 ", 0},
        {"BEGIN LPB\n \xff\xfe 1", "keyword \\xff\\xfe is unknown", 0},
        {"BEGIN LPB\n series-order", "series-order cannot have the value ''", 0},
        {"BEGIN LPB\n arc-used 3000000000", "arc-used cannot have", 0},
        {"BEGIN LPB\n start-print \xff", "start-print cannot have", 0},
        {"BEGIN LPB\n infinity-value NaN", "infinity-value cannot have", 0},
        {"BEGIN LPB\n initial-barrier-parameter 1e999", "initial-barrier-parameter cannot have", 0},
        {"BEGIN LPB\n puiseux-series maybe", "puiseux-series cannot have", 0},
        {"BEGIN SBLS\n factorization-used two", "factorization-used cannot have", 0},
        {"BEGIN SLS\n spoken-of 1", "keyword spoken-of is unknown, or has no effect", 1},
        {"BEGIN SLS\n passed-over 1", NULL, 0},
    };
    remove("fort.63");
    for (int k = 0; k < COUNT(cases); k++) {
        restart(&r);
        r.control.error = 63, r.control.print_level = cases[k].print_level;
        memcpy(&before, &r.control, sizeof before);
        read_specfile(&r, cases[k].text);
        CHECK(memcmp(&before, &r.control, sizeof before) == 0);
        if (!CHECK(cases[k].warning ? file_has("fort.63", cases[k].warning) : !file_has("fort.63", "passed-over")))
            fprintf(stderr, "    in case %d\n", k);
    }
    read_specfile(&r, "BEGIN LPB\n sif-file-name caf\xe9.SIF\n qplib-file-name 123456789012345678901234567890123\n");
    CHECK(strncmp(r.control.sif_file_name, "caf\xe9.SIF ", 9) == 0);
    CHECK(strcmp(r.control.qplib_file_name, "123456789012345678901234567890") == 0);
}

/* Each refusal is also printed, under the controls of the handle if the call has none. */
static void test_null_records(void) {
    int status;
    remove("fort.64");
    restart(&r);
    r.control.print_level = 1, r.control.out = 0, r.control.error = 64;
    CHECK_EQUAL(solve(&r, &manual_example), 0);
    lpb_information(&r.data, NULL, &status);
    CHECK(status == -79 && file_has("fort.64", "LPB_information: inform is a null"));
    lpb_information(&r.data, &r.inform, NULL);
    CHECK(r.inform.status == 0 && r.inform.feasible);
    lpb_import(NULL, &r.data, &status, 3, 2, "dense", 0, NULL, NULL, NULL);
    check_refused(status, -79, "control is a null");
    check_still_solves();
    lpb_reset_control(NULL, &r.data, &status);
    check_refused(status, -79, "control is a null");
    CHECK(file_has("fort.64", "LPB_import: control is") && file_has("fort.64", "LPB_reset_control: control is"));
    lpb_reset_control(&r.control, &r.data, NULL);
    check_still_solves();
}

/* Every function that takes a handle refuses this one. */
static void check_handle_refused(void **data, int expected, const char *message) {
    static struct lpb_inform_type inform;
    const struct problem *p = &manual_example;
    double out[MOST] = {0};
    int status[4];
    lpb_import(&r.control, data, &status[0], 3, 2, "dense", 0, NULL, NULL, NULL);
    lpb_reset_control(&r.control, data, &status[1]);
    lpb_solve_lp(data, &status[2], 3, 2, p->g, 1, 6, p->a, p->c_l, p->c_u, p->x_l, p->x_u, out, out, out, out,
        NULL, NULL);
    lpb_information(data, &inform, &status[3]);
    for (int k = 0; k < COUNT(status); k++)
        CHECK_EQUAL(status[k], expected);
    lpb_terminate(data, &r.control, &inform);
    CHECK(inform.status == expected && strstr(inform.bad_alloc, message));
}

static void test_handles(void) {
    int status;
    restart(&r);
    void *stale = r.data, *null = NULL, *stray = &status;
    restart(&r);
    check_handle_refused(NULL, -79, "data is a null");
    check_handle_refused(&null, -3, "data did not come");
    check_handle_refused(&stale, -3, "data did not come");
    check_handle_refused(&stray, -3, "data did not come");
    lpb_initialize(NULL, &r.control, &status);
    CHECK_EQUAL(status, -79);
    lpb_initialize(&stray, NULL, &status);
    CHECK(status == -79 && stray == NULL);
    lpb_terminate(&r.data, NULL, NULL);
    lpb_initialize(&r.data, &r.control, NULL);
    lpb_import(&r.control, &r.data, NULL, 3, 2, "dense", 0, NULL, NULL, NULL);
    check_still_solves();
    lpb_terminate(&r.data, NULL, NULL);
    CHECK(r.data == NULL);
}

/* Tries until the main thread, which is asking for information, leaves the handle free. */
#ifndef _WIN32
static void *solve_on_thread(void *status) {
    const struct problem *p = &manual_example;
    do
        lpb_solve_lp(&r.data, status, 3, 2, p->g, 1, 6, p->a, p->c_l, p->c_u, p->x_l, p->x_u, r.x, r.c, r.y,
            r.z, NULL, NULL);
    while (*(int *)status == -3);
    return NULL;
}

/* The solve first writes its SIF file to a named pipe, and so waits, holding the handle, until we open the
 * other end. */
static void test_one_handle_on_two_threads(void) {
    static struct lpb_inform_type inform;
    pthread_t thread;
    int status, solve_status, sink;
    restart(&r);
    remove("lpb.pipe");
    CHECK(mkfifo("lpb.pipe", 0600) == 0);
    r.control.generate_sif_file = true;
    strcpy(r.control.sif_file_name, "lpb.pipe");
    lpb_import(&r.control, &r.data, &status, 3, 2, "dense", 0, NULL, NULL, NULL);
    CHECK(pthread_create(&thread, NULL, solve_on_thread, &solve_status) == 0);
    do {
        sched_yield();
        lpb_information(&r.data, &inform, &status);
    } while (status == 0);
    check_handle_refused(&r.data, -3, "data is in use");
    sink = open("lpb.pipe", O_RDONLY);
    pthread_join(thread, NULL);
    CHECK_EQUAL(solve_status, 0);
    close(sink);
    remove("lpb.pipe");
}
#endif

int main(void) {
    test_import();
    test_values();
    test_sizes_of_a_solve();
    if (CAN_CAP_MEMORY)
        in_a_child(claim_huge_sizes);
    test_guesses();
    test_null_arrays();
    test_null_records();
    test_controls();
    test_specfile_names();
    test_specfile_lines();
    test_handles();
#ifndef _WIN32
    test_one_handle_on_two_threads();
#endif
    lpb_terminate(&r.data, &r.control, &r.inform);
    return finish();
}
