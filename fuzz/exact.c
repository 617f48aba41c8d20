/* Compares small random LPs, through all five routes, with GLPK's simplex method in rational arithmetic: the one
 * behind `glpsol --exact`.
 *
 *     exact COUNT [FIRST_SEED]
 *
 * The status must agree, and at an optimum the point must be feasible and have the exact objective. */
#include <galahad_lpb.h>
#include <glpk.h>
#include <stdint.h>

#include "suite.h"

enum { MOST = 12 };
static const double ACCURACY = 1e-6;
typedef enum { OPTIMAL, INFEASIBLE, UNBOUNDED, UNFINISHED } Verdict;

/* In whole numbers, so that GLPK reads them exactly. `a` is by rows. The bounds are the columns' and then the rows'. */
typedef struct {
    int n, m, sense;
    double cost[MOST], a[MOST * MOST], lower[2 * MOST], upper[2 * MOST];
} Lp;

static uint64_t random_state;

static int whole(int low, int high) {
    uint64_t z = random_state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return low + (int)((z ^ z >> 31) % (high - low + 1));
}

static double line_at(const Lp *lp, int line, const double *x) {
    double value = line < lp->n ? x[line] : 0;
    for (int j = 0; line >= lp->n && j < lp->n; j++)
        value += lp->a[(line - lp->n) * lp->n + j] * x[j];
    return value;
}

/* The bounds lie around a point, often through it, and in some LPs now and then past it. */
static Lp random_lp(uint64_t seed) {
    random_state = seed;
    Lp lp = {.n = whole(1, MOST)};
    lp.m = whole(1, MOST);
    lp.sense = 2 * whole(0, 1) - 1;
    const int size = whole(0, 3) ? whole(1, 5) : 100, density = whole(2, 10), may_miss = !whole(0, 2);
    double point[MOST];
    for (int j = 0; j < lp.n; j++) {
        point[j] = whole(-3, 3);
        lp.cost[j] = whole(0, 3) ? whole(-size, size) : 0;
    }
    for (int k = 0; k < lp.n * lp.m; k++)
        lp.a[k] = whole(1, 10) <= density ? whole(-size, size) : 0;
    for (int line = 0; line < lp.n + lp.m; line++) {
        const double value = line_at(&lp, line, point) + (may_miss ? whole(-3, 3) : 0);
        lp.lower[line] = whole(0, 2) ? value - fmax(0, whole(-2, 4)) : -NO_BOUND;
        lp.upper[line] = whole(0, 1) ? value + fmax(0, whole(-2, 4)) : NO_BOUND;
    }
    return lp;
}

static Verdict by_glpk(const Lp *lp, double *optimum) {
    glp_prob *problem = glp_create_prob();
    int columns[MOST + 1];
    double row[MOST + 1];
    glp_set_obj_dir(problem, lp->sense > 0 ? GLP_MIN : GLP_MAX);
    glp_add_cols(problem, lp->n);
    glp_add_rows(problem, lp->m);
    for (int line = 0; line < lp->n + lp->m; line++) {
        const double lower = lp->lower[line], upper = lp->upper[line];
        const int if_lower = lower == upper ? GLP_FX : upper < NO_BOUND ? GLP_DB : GLP_LO;
        const int kind = lower > -NO_BOUND ? if_lower : upper < NO_BOUND ? GLP_UP : GLP_FR;
        if (line < lp->n) {
            columns[line + 1] = line + 1;
            glp_set_col_bnds(problem, line + 1, kind, lower, upper);
            glp_set_obj_coef(problem, line + 1, lp->cost[line]);
        } else {
            memcpy(row + 1, lp->a + (line - lp->n) * lp->n, lp->n * sizeof *row);
            glp_set_row_bnds(problem, line - lp->n + 1, kind, lower, upper);
            glp_set_mat_row(problem, line - lp->n + 1, lp->n, columns, row);
        }
    }
    CHECK_EQUAL(glp_exact(problem, NULL), 0);
    const int status = glp_get_status(problem);
    *optimum = glp_get_obj_val(problem);
    glp_delete_prob(problem);
    CHECK(status == GLP_OPT || status == GLP_NOFEAS || status == GLP_UNBND);
    return status == GLP_OPT ? OPTIMAL : status == GLP_NOFEAS ? INFEASIBLE : UNBOUNDED;
}

static Verdict verdict(int status, int infeasible, int unbounded) {
    return status == 0 ? OPTIMAL : status == infeasible ? INFEASIBLE : status == unbounded ? UNBOUNDED : UNFINISHED;
}

static Verdict by_e04mtf(const Lp *lp, int self_dual, double *x) {
    static const char *const levels[] = {"LP Presolve = FULL", "LP Presolve = BASIC", "LP Presolve = NO"};
    void *handle = quiet_handle(lp->n);
    double rinfo[100], stats[100];
    SUCCEEDS(e04ref_(&handle, &lp->n, lp->cost, &ifail));
    SUCCEEDS(e04rhf_(&handle, &lp->n, lp->lower, lp->upper, &ifail));
    add_rows(handle, lp->n, lp->m, lp->a, lp->lower + lp->n, lp->upper + lp->n);
    set_option(handle, self_dual ? "LPIPM Algorithm = SD" : "LPIPM Algorithm = PD");
    set_option(handle, lp->sense > 0 ? "Task = Minimize" : "Task = Maximize");
    set_option(handle, levels[whole(0, 2)]);
    const int status = QUIETLY(e04mtf_(&handle, &lp->n, x, I(0), NULL, rinfo, stats, NULL, NULL, NULL, NULL, &ifail));
    free_handle(handle);
    return verdict(status, 51, 52);
}

static void to_minimise(const Lp *lp, double *cost) {
    for (int j = 0; j < lp->n; j++)
        cost[j] = lp->sense * lp->cost[j];
}

static Verdict by_e04mff(const Lp *lp, int unused, double *x) {
    double a[MOST * MOST], cost[MOST], ax[MOST], duals[2 * MOST], work[2 * MOST * MOST + 12 * MOST];
    Integer states[2 * MOST], iwork[2 * MOST + 3];
    (void)unused;
    to_minimise(lp, cost);
    for (int k = 0; k < lp->n * lp->m; k++)
        a[k % lp->n * lp->m + k / lp->n] = lp->a[k];
    const int status = QUIETLY(e04mff_(&lp->n, &lp->m, a, &lp->m, lp->lower, lp->upper, cost, states, x, I(0), R(0), ax,
                                       duals, iwork, I(COUNT(iwork)), work, I(COUNT(work)), &ifail));
    return status == 1 ? OPTIMAL : verdict(status, 3, 2);
}

static Verdict by_lpb(const Lp *lp, int crossover, double *x) {
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    double cost[MOST], c[MOST], y[MOST] = {0}, z[MOST] = {0};
    int status, x_stat[MOST], c_stat[MOST];
    void *data;
    to_minimise(lp, cost);
    lpb_initialize(&data, &control, &status);
    control.crossover = crossover;
    lpb_import(&control, &data, &status, lp->n, lp->m, "dense", 0, NULL, NULL, NULL);
    lpb_solve_lp(&data, &status, lp->n, lp->m, cost, 0, lp->n * lp->m, lp->a, lp->lower + lp->n, lp->upper + lp->n,
                 lp->lower, lp->upper, x, c, y, z, x_stat, c_stat);
    lpb_terminate(&data, &control, &inform);
    return verdict(status, -5, -7);
}

static int is_optimal(const Lp *lp, const double *x, double optimum) {
    double objective = 0;
    for (int line = 0; line < lp->n + lp->m; line++) {
        const double value = line_at(lp, line, x), slack = ACCURACY * (1 + fabs(value));
        if (!(lp->lower[line] - slack <= value && value <= lp->upper[line] + slack))
            return 0;
        objective += line < lp->n ? lp->cost[line] * value : 0;
    }
    return fabs(objective - optimum) <= ACCURACY * (1 + fabs(optimum));
}

static struct {
    const char *name;
    Verdict (*solve)(const Lp *, int, double *);
    int variant;
    long wrong, unfinished;
} routes[] = {{"primal-dual", by_e04mtf, 0, 0, 0},
              {"self-dual", by_e04mtf, 1, 0, 0},
              {"e04mff", by_e04mff, 0, 0, 0},
              {"LPB", by_lpb, 0, 0, 0},
              {"LPB with crossover", by_lpb, 1, 0, 0}};

int main(int argc, char **argv) {
    static const char *const words[] = {"optimal", "infeasible", "unbounded", "unfinished"};
    const long count = argc > 1 ? atol(argv[1]) : 1000, first = argc > 2 ? atol(argv[2]) : 0;
    long truths[3] = {0};
    glp_term_out(GLP_OFF);
    e04mhf_("Nolist", 6);
    e04mhf_("Print Level = 0", 15);
    for (long seed = first; seed < first + count; seed++) {
        const Lp lp = random_lp(seed);
        double optimum;
        const Verdict truth = by_glpk(&lp, &optimum);
        truths[truth]++;
        for (int k = 0; k < COUNT(routes); k++) {
            double x[MOST] = {0};
            const Verdict found = routes[k].solve(&lp, routes[k].variant, x);
            if (found != truth || (truth == OPTIMAL && !is_optimal(&lp, x, optimum))) {
                ++*(found == UNFINISHED ? &routes[k].unfinished : &routes[k].wrong);
                printf("seed %ld is %s; %s gives %s%s\n", seed, words[truth], routes[k].name, words[found],
                       found == truth ? " at an inaccurate point" : "");
            }
        }
    }
    printf("%ld optimal, %ld infeasible, %ld unbounded\n", truths[OPTIMAL], truths[INFEASIBLE], truths[UNBOUNDED]);
    for (int k = 0; k < COUNT(routes); k++) {
        printf("%s: %ld wrong, %ld unfinished\n", routes[k].name, routes[k].wrong, routes[k].unfinished);
        CHECK(routes[k].wrong == 0 && 1000 * routes[k].unfinished < count);
    }
    return finish();
}
