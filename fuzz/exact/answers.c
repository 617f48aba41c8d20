/* Writes the exact answers for the LPs of families.h, one to a line: the seed, the verdict and the objective.
 *
 *     answers qsopt COUNT FIRST    all the families in turn, by QSopt_ex
 *     answers glpk COUNT FIRST     the first family, by GLPK's exact simplex method, which needs whole numbers */
#include <glpk.h>

#include "rational.h"

static int bound_kind(double lower, double upper) {
    if (lower > -NONE)
        return lower == upper ? GLP_FX : upper < NONE ? GLP_DB : GLP_LO;
    return upper < NONE ? GLP_UP : GLP_FR;
}

static Truth by_glpk(const Lp *lp) {
    glp_prob *problem = glp_create_prob();
    int columns[MOST + 1];
    double entries[MOST + 1];
    glp_add_cols(problem, lp->n);
    glp_add_rows(problem, lp->m);
    for (int j = 0; j < lp->n; j++) {
        const double lower = lp->lower[0][j], upper = lp->upper[0][j];
        columns[j + 1] = j + 1;
        glp_set_col_bnds(problem, j + 1, bound_kind(lower, upper), lower, upper);
        glp_set_obj_coef(problem, j + 1, lp->cost[j]);
    }
    for (int i = 0; i < lp->m; i++) {
        const double lower = lp->lower[1][i], upper = lp->upper[1][i];
        memcpy(entries + 1, lp->a[i], lp->n * sizeof *entries);
        glp_set_row_bnds(problem, i + 1, bound_kind(lower, upper), lower, upper);
        glp_set_mat_row(problem, i + 1, lp->n, columns, entries);
    }
    const int status = glp_exact(problem, NULL) ? GLP_UNDEF : glp_get_status(problem);
    const Verdict no_optimum = status == GLP_NOFEAS ? INFEASIBLE : status == GLP_UNBND ? UNBOUNDED : UNFINISHED;
    const Truth truth = {status == GLP_OPT ? OPTIMAL : no_optimum, glp_get_obj_val(problem)};
    glp_delete_prob(problem);
    return truth;
}

int main(int argc, char **argv) {
    static Lp lp;
    if (argc != 4)
        return fputs("usage: answers qsopt|glpk COUNT FIRST\n", stderr), 2;
    const int is_glpk = !strcmp(argv[1], "glpk");
    const long count = atol(argv[2]), first = atol(argv[3]);
    glp_term_out(GLP_OFF);
    start_rationals();
    for (long k = first; k < first + count; k++) {
        const long seed = is_glpk ? k * FAMILIES : k;
        generate(&lp, seed);
        const Truth truth = is_glpk ? by_glpk(&lp) : exact_answer(&lp);
        printf("%ld %d %.17g\n", seed, truth.verdict, truth.objective);
    }
    return 0;
}
