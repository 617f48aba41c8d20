/* The exact answer for an LP's doubles, from QSopt_ex. */
#ifndef RATIONAL_H
#define RATIONAL_H

#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>
#include <qsopt_ex/QSopt_ex.h>

/* One of its own states has this name. */
#undef OPTIMAL
#include "families.h"

static void ignore(const char *message, void *data) { (void)message, (void)data; }

static void start_rationals(void) {
    QSlog_set_handler(ignore, NULL);
    QSexactStart();
}

/* What is asked of QSopt_ex always has an optimum, which it proves in rational arithmetic. */
typedef enum { LEAST_VIOLATION, STEEPEST_RAY, OPTIMUM } Question;

static void set_bound(mpq_t to, double bound, Question question, int is_column) {
    if (fabs(bound) < NONE)
        mpq_set_d(to, question == STEEPEST_RAY ? 0 : bound);
    else if (question == STEEPEST_RAY && is_column)
        mpq_set_d(to, bound > 0 ? 1 : -1);
    else
        mpq_set(to, bound > 0 ? mpq_ILL_MAXDOUBLE : mpq_ILL_MINDOUBLE);
}

/* Gives NaN if QSopt_ex fails. */
static double ask(const Lp *lp, Question question) {
    mpq_QSprob problem = mpq_QScreate_prob("lp", QS_MIN);
    mpq_t value, lower, upper, entries[MOST + 1];
    int columns[MOST + 1], status = 0;
    mpq_inits(value, lower, upper, NULL);
    for (int j = 0; j <= lp->n; j++) {
        /* The last column widens every row. */
        const int widens = j == lp->n, is_free = question == LEAST_VIOLATION;
        mpq_init(entries[j]);
        mpq_set_d(value, widens || is_free ? widens : lp->cost[j]);
        set_bound(lower, widens ? 0 : lp->lower[0][j], question, 1);
        set_bound(upper, widens ? is_free * NONE : lp->upper[0][j], question, 1);
        mpq_QSnew_col(problem, value, lower, upper, NULL);
    }
    for (int i = 0; i < lp->m; i++)
        for (int side = -1; side <= 1; side += 2) {
            const double bound = side < 0 ? lp->lower[1][i] : lp->upper[1][i];
            const int is_equation = question != LEAST_VIOLATION && lp->lower[1][i] == lp->upper[1][i];
            int count = 0;
            if (fabs(bound) >= NONE || (is_equation && side > 0))
                continue;
            for (int j = 0; j <= lp->n; j++)
                if (j == lp->n || lp->a[i][j] != 0)
                    columns[count] = j, mpq_set_d(entries[count++], j == lp->n ? -side : lp->a[i][j]);
            set_bound(value, bound, question, 0);
            const int sense = is_equation ? 'E' : side < 0 ? 'G' : 'L';
            mpq_QSadd_row(problem, count, columns, (const mpq_t *)entries, (const mpq_t *)&value, sense, NULL);
        }
    /* QSopt_ex wants a row. */
    columns[0] = lp->n, mpq_set_d(entries[0], 1), mpq_set_d(value, 0);
    mpq_QSadd_row(problem, 1, columns, (const mpq_t *)entries, (const mpq_t *)&value, 'G', NULL);
    const int is_solved = !QSexact_solver(problem, NULL, NULL, NULL, DUAL_SIMPLEX, &status) && status == QS_LP_OPTIMAL;
    const double answer = is_solved && !mpq_QSget_objval(problem, &value) ? mpq_get_d(value) : NAN;
    for (int j = 0; j <= lp->n; j++)
        mpq_clear(entries[j]);
    mpq_clears(value, lower, upper, NULL);
    mpq_QSfree_prob(problem);
    return answer;
}

static Truth exact_answer(const Lp *lp) {
    const double violation = ask(lp, LEAST_VIOLATION), slope = violation == 0 ? ask(lp, STEEPEST_RAY) : NAN;
    const double optimum = slope == 0 ? ask(lp, OPTIMUM) : NAN;
    return (Truth){violation > 0 ? INFEASIBLE : slope < 0 ? UNBOUNDED : isnan(optimum) ? UNFINISHED : OPTIMAL, optimum};
}

#endif
