/* Times the library's own calls on a small and a large model, and a control loop's re-solves beside GLPK's. It also counts
 * their allocations, which needs glibc. */
#define _XOPEN_SOURCE 700

#include <centralpath.h>
#include <glpk.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST = 6000, PER_COLUMN = 4, STEPS = 4000, ROUNDS = 7 };

static long allocations;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *old, size_t size) { return allocations++, __libc_realloc(old, size); }

/* Boxed variables, and rows that hold with some room at x = 1. */
static struct {
    int rows, columns;
    int64_t start[MOST + 1];
    int32_t row[MOST * PER_COLUMN], every[MOST];
    double value[MOST * PER_COLUMN], cost[MOST], zero[MOST], two[MOST], none[MOST], side[MOST];
} lp;
static double out[4 * MOST];
static int32_t statuses[2 * MOST];

static double uniform(double low, double high) { return low + (high - low) * drand48(); }

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void ok(int code) {
    if (code)
        fprintf(stderr, "%s\n", centralpath_last_error()), exit(1);
}

static centralpath_model *make_model(int columns) {
    centralpath_model *model;
    srand48(1);
    lp.columns = columns, lp.rows = columns / 2;
    for (int i = 0; i < lp.rows; i++)
        lp.none[i] = -1e20, lp.side[i] = uniform(0.5, 1);
    for (int j = 0, k = 0; j < columns; lp.start[++j] = k) {
        lp.cost[j] = uniform(-1, 1), lp.two[j] = 2, lp.every[j] = j;
        for (int e = 0; e < PER_COLUMN; e++, k++) {
            lp.row[k] = (j / 2 + e) % lp.rows;
            lp.side[lp.row[k]] += lp.value[k] = uniform(-1, 1);
        }
    }
    ok(centralpath_model_new(&model));
    ok(centralpath_model_add_rows(model, lp.rows, lp.none, lp.side, NULL, NULL, NULL));
    ok(centralpath_model_add_columns(model, columns, lp.cost, lp.zero, lp.two, lp.start, lp.row, lp.value));
    return model;
}

static glp_prob *make_glpk(void) {
    glp_prob *problem = glp_create_prob();
    glp_add_rows(problem, lp.rows), glp_add_cols(problem, lp.columns);
    for (int j = 0; j < lp.columns; j++) {
        int rows[PER_COLUMN + 1];
        double values[PER_COLUMN + 1];
        for (int e = 0; e < PER_COLUMN; e++)
            rows[e + 1] = lp.row[lp.start[j] + e] + 1, values[e + 1] = lp.value[lp.start[j] + e];
        glp_set_mat_col(problem, j + 1, PER_COLUMN, rows, values);
        glp_set_col_bnds(problem, j + 1, GLP_DB, 0, 2), glp_set_obj_coef(problem, j + 1, lp.cost[j]);
    }
    return problem;
}

/* Every right-hand side drifts, the LP is solved again, and x is read. */
static void control_loop(int columns) {
    static double sides[STEPS][30];
    centralpath_model *model = make_model(columns);
    glp_prob *problem = make_glpk();
    glp_smcp settings;
    double ours = INFINITY, theirs = INFINITY, objective, steps = 0;
    long allocated = 0;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF, settings.meth = GLP_DUALP;
    for (int k = 0; k < STEPS; k++)
        for (int i = 0; i < lp.rows; i++)
            sides[k][i] = lp.side[i] + 0.45 * sin(0.2 * k * (1 + 0.1 * i) + i);
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        allocations = 0, steps = -glp_get_it_cnt(problem);
        for (int k = 0; k < STEPS; k++) {
            ok(centralpath_model_set_row_bounds(model, lp.rows, lp.every, lp.none, sides[k]));
            ok(centralpath_model_solve(model, NULL));
            ok(centralpath_model_get_solution(model, out, NULL, NULL, NULL));
        }
        ours = fmin(ours, now() - start), allocated = allocations;
        start = now();
        for (int k = 0; k < STEPS; k++) {
            for (int i = 0; i < lp.rows; i++)
                glp_set_row_bnds(problem, i + 1, GLP_UP, 0, sides[k][i]);
            glp_simplex(problem, &settings);
            for (int j = 0; j < columns; j++)
                out[j] = glp_get_col_prim(problem, j + 1);
        }
        theirs = fmin(theirs, now() - start), steps += glp_get_it_cnt(problem);
    }
    ok(centralpath_model_get_info(model, "objective", &objective));
    if (fabs(objective - glp_get_obj_val(problem)) > 1e-8)
        fprintf(stderr, "the two optima differ\n"), exit(1);
    printf("%9d%8.2f%10.2f%10.2f%8.2f%13.2f\n", columns, steps / STEPS, 1e6 * ours / STEPS, 1e6 * theirs / STEPS,
           theirs / ours, (double)allocated / STEPS);
    ok(centralpath_model_free(model)), glp_delete_prob(problem);
}

static int centralpath_model_solve_cold(centralpath_model *model) {
    return centralpath_model_set_basis(model, NULL, NULL) || centralpath_model_solve(model, NULL);
}

/* Makes `count` calls, in which `k` counts up. */
#define TIME(count, ...)                                                                                  \
    do {                                                                                                  \
        double start = now();                                                                             \
        allocations = 0;                                                                                  \
        for (int k = 0; k < (count); k++)                                                                 \
            ok(centralpath_model_##__VA_ARGS__);                                                          \
        double each = (now() - start) / (count), allocated = (double)allocations / (count);               \
        printf("%-26.*s%12.3f%13.1f\n", (int)strcspn(#__VA_ARGS__, "("), #__VA_ARGS__, 1e6 * each, allocated); \
    } while (0)

static void each_call(int columns) {
    centralpath_model *model = make_model(columns), *copies[10];
    int rows = lp.rows;
    char name[16];
    printf("\n%d columns and %d rows\n%-26s%12s%13s\n", columns, rows, "call", "microsec", "allocations");
    ok(centralpath_model_set_option(model, "threads", "1"));
    TIME(columns, set_column_name(model, k, (snprintf(name, sizeof name, "x%d", k), name)));
    TIME(columns, find_column(model, (snprintf(name, sizeof name, "x%d", k), name), statuses));
    TIME(columns, get_column_name(model, k, name, sizeof name, NULL));
    TIME(columns, set_costs(model, 1, lp.every + k, lp.cost + k));
    TIME(columns, set_column_bounds(model, 1, lp.every + k, lp.zero, lp.two));
    TIME(rows, set_row_bounds(model, 1, lp.every + k, lp.none, lp.side + k));
    TIME(columns, set_entries(model, 1, lp.row + PER_COLUMN * k, lp.every + k, lp.value + PER_COLUMN * k));
    TIME(100, set_option(model, "tolerance", "default"));
    TIME(3, solve_cold(model));
    ok(centralpath_model_solve(model, NULL));
    TIME(100, solve(model, NULL));
    TIME(100, get_solution(model, out, NULL, out + MOST, NULL));
    TIME(100, get_info(model, "objective", out));
    TIME(100, get_basis(model, statuses, statuses + MOST));
    TIME(100, get_bounds(model, out, out + MOST, NULL, NULL));
    TIME(100, get_matrix(model, NULL, NULL, out));
    TIME(rows, get_row_entries(model, k, NULL, statuses, out));
    TIME(columns, get_column_entries(model, k, NULL, statuses, out));
    TIME(columns, get_entry(model, 0, k, out));
    TIME(rows, get_tableau_row(model, k, out));
    TIME(100, basis_solve(model, 0, lp.side, out));
    TIME(3, get_ranging(model, out, NULL, NULL, NULL, NULL));
    TIME(3, feasibility_relaxation(model, NULL, NULL, out, NULL, NULL));
    TIME(3, solve_lexicographic(model, 1, lp.cost, NULL, NULL, NULL));
    TIME(3, solve_scenarios(model, 1, lp.cost, NULL, NULL, NULL, NULL, NULL, out));
    TIME(10, copy(model, copies + k));
    TIME(10, free(copies[k]));
    TIME(1000, add_rows(model, 1, lp.none, lp.two, lp.start, lp.every, lp.value));
    TIME(1000, add_columns(model, 1, lp.two, lp.zero, lp.two, lp.start, lp.every, lp.value));
    TIME(100, delete_rows(model, 1, (int32_t[]){rows}));
    TIME(100, delete_columns(model, 1, (int32_t[]){columns}));
    ok(centralpath_model_free(model));
}

int main(void) {
    printf("A control loop: the microseconds of processor time to set every right-hand side, solve and read x\n");
    printf("%9s%8s%10s%10s%8s%13s\n", "variables", "steps", "ours", "GLPK", "speed", "allocations");
    control_loop(10), control_loop(20), control_loop(40), control_loop(60);
    each_call(20), each_call(MOST);
    return 0;
}
