/* Solves the LPs of families.h by each route, and compares with the lines of answers.c on standard input.
 *
 *     compare [ROUTE] < ANSWERS
 *
 * The verdict must agree, and at an optimum the point must be feasible and have the exact objective. An LP whose exact
 * answer changes with the last digits of its data is on the edge: there a difference is counted apart. So is a point
 * within a routine's Feasibility Tolerance, which NAG defines as feasible, where there is no exact one. Neither excuse
 * holds for an LP that is clear-cut. */
#include "rational.h"
#include "routes.h"

static const double ACCURACY = 1e-6;
/* Padded LPs take longer, so those routes get one round of the families in this many. */
enum { PADDED_ROUNDS = 8 };

static int agree(Truth truth, Verdict verdict, double objective) {
    return verdict == truth.verdict &&
           (verdict != OPTIMAL || fabs(objective - truth.objective) <= ACCURACY * (1 + fabs(truth.objective)));
}

/* A number that is not whole may be off in its last digits. */
static void nudge(double *datum) { *datum *= *datum == rint(*datum) ? 1 : 1 + whole(-4, 4) * 0x1p-52; }

/* Whether the exact answer itself changes with the last digits of the data. */
static int is_on_edge(const Lp *lp, Truth truth) {
    static Lp near;
    for (int trial = 0; trial < 12; trial++) {
        near = *lp;
        for (int i = 0; i < lp->m; i++) {
            const int is_equation = lp->lower[1][i] == lp->upper[1][i];
            nudge(&near.lower[1][i]), nudge(&near.upper[1][i]);
            near.upper[1][i] = is_equation ? near.lower[1][i] : near.upper[1][i];
            for (int j = 0; j < lp->n; j++)
                nudge(&near.a[i][j]);
        }
        const Truth other = exact_answer(&near);
        if (!agree(truth, other.verdict, other.objective))
            return 1;
    }
    return 0;
}

/* How far a line may miss its bound: `absolute + of_bound |bound| + of_terms (the sum of the sizes of its terms)`. */
typedef struct {
    double absolute, of_bound, of_terms;
} Slack;

/* What verification.md allows at the default tolerance, and the last digits of the data. */
static const Slack GUARANTEED = {5.27e-6, 5.27e-6, 5e-14}, LAST_DIGITS = {0, 0, 0x1p-49};

/* The default feasibility tolerance of our own interface. */
static const Slack NEAR_MISS = {1e-7, 1e-7, 0};

static int is_within(double value, double terms, double lower, double upper, Slack slack) {
    const double nearest = fmin(fmax(value, lower), upper);
    return fabs(value - nearest) <= slack.absolute + slack.of_bound * fabs(nearest) + slack.of_terms * terms;
}

static int is_feasible(const Lp *lp, const double *x, Slack slack) {
    int holds = 1;
    for (int j = 0; j < lp->n; j++)
        holds &= is_within(x[j], 0, lp->lower[0][j], lp->upper[0][j], slack);
    for (int i = 0; i < lp->m; i++) {
        double terms = 0;
        for (int j = 0; j < lp->n; j++)
            terms += fabs(lp->a[i][j] * x[j]);
        holds &= is_within(activity(lp, i, x), terms, lp->lower[1][i], lp->upper[1][i], slack);
    }
    return holds;
}

/* The dense routines return a fixed variable as it was given. */
static int moves_fixed_column(const Lp *lp, const double *x, int route) {
    int moves = 0;
    for (int j = 0; j < lp->n; j++)
        moves |= lp->lower[0][j] == lp->upper[0][j] && x[j] != lp->lower[0][j];
    return moves && (routes[route].solve == by_e04mff || routes[route].solve == by_e04mbf);
}

static const char *const words[] = {"optimal", "infeasible", "unbounded", "unfinished"};
static struct {
    long wrong, unfinished, on_edge, tolerated;
} tallies[ROUTES];

static void compare(long seed, Truth truth, const char *only) {
    static Lp lp;
    int on_edge = -1;
    generate(&lp, seed);
    for (int k = 0; k < ROUTES; k++) {
        double x[MOST] = {0}, objective = 0;
        if (only && strcmp(only, routes[k].name))
            continue;
        if (routes[k].solve == by_padded_model && seed / FAMILIES % PADDED_ROUNDS)
            continue;
        const Verdict found = routes[k].solve(&lp, routes[k].options, x);
        for (int j = 0; j < lp.n; j++)
            objective += lp.cost[j] * x[j];
        const int is_off = found == OPTIMAL && (!is_feasible(&lp, x, GUARANTEED) || moves_fixed_column(&lp, x, k));
        if (agree(truth, found, objective) && !is_off)
            continue;
        const int seems_feasible = truth.verdict == INFEASIBLE && (found == OPTIMAL || found == UNBOUNDED);
        const Slack absolute = {routes[k].tolerance, 0, LAST_DIGITS.of_terms};
        const int is_tolerated = (lp.may_just_miss && is_feasible(&lp, x, NEAR_MISS)) ||
                                 (routes[k].tolerance > 0 && !lp.is_clear_cut && is_feasible(&lp, x, absolute));
        if (seems_feasible && is_tolerated) {
            tallies[k].tolerated++;
            continue;
        }
        /* Such a point is exactly feasible for some nearby data, which random changes may not find. */
        on_edge = seems_feasible && is_feasible(&lp, x, LAST_DIGITS) ? 1 : on_edge;
        on_edge = on_edge < 0 ? is_on_edge(&lp, truth) : on_edge;
        if (on_edge && !is_off && !lp.is_clear_cut) {
            tallies[k].on_edge++;
            continue;
        }
        ++*(found == UNFINISHED ? &tallies[k].unfinished : &tallies[k].wrong);
        printf("%s %ld is %s (%.9g); %s gives %s (%.9g)%s\n", families[seed % FAMILIES].name, seed, words[truth.verdict],
               truth.objective, routes[k].name, words[found], objective, is_off ? " at an infeasible point" : "");
    }
}

int main(int argc, char **argv) {
    long counts[UNFINISHED + 1] = {0}, seed;
    double objective;
    setvbuf(stdout, NULL, _IOLBF, 0);
    start_rationals();
    for (int verdict; scanf("%ld %d %lf", &seed, &verdict, &objective) == 3; counts[verdict]++)
        if (verdict != UNFINISHED)
            compare(seed, (Truth){verdict, objective}, argc > 1 ? argv[1] : NULL);
    const long count = counts[OPTIMAL] + counts[INFEASIBLE] + counts[UNBOUNDED];
    printf("%ld optimal, %ld infeasible, %ld unbounded, and %ld without an exact answer\n", counts[OPTIMAL],
           counts[INFEASIBLE], counts[UNBOUNDED], counts[UNFINISHED]);
    for (int k = 0; k < ROUTES; k++) {
        printf("%-18s %ld wrong, %ld unfinished, %ld on the edge, %ld within its tolerance\n", routes[k].name,
               tallies[k].wrong, tallies[k].unfinished, tallies[k].on_edge, tallies[k].tolerated);
        CHECK(tallies[k].wrong == 0 && 1000 * tallies[k].unfinished < count);
    }
    for (int k = 0; k < PADDINGS; k++) {
        printf("%-18s %s finished on %ld of %ld\n", paddings[k].name, paddings[k].method, reach[k].finished, reach[k].used);
        CHECK(4 * reach[k].finished >= reach[k].used);
    }
    return finish();
}
