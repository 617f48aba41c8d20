/* Seeded families of small LPs, each with a feature that misleads a solver which works to a tolerance. */
#ifndef FAMILIES_H
#define FAMILIES_H

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { MOST = 96 };
static const double NONE = 1e20;

/* A minimisation. The bounds are the columns' in [0] and the rows' in [1]. */
typedef struct {
    int n, m;
    /* Whether it is so far from any other answer that no tolerance may change it. */
    int is_clear_cut;
    /* Whether it may miss by less than any method's tolerance. */
    int may_just_miss;
    double cost[MOST], a[MOST][MOST], lower[2][MOST], upper[2][MOST];
} Lp;

typedef enum { OPTIMAL, INFEASIBLE, UNBOUNDED, UNFINISHED } Verdict;

typedef struct {
    Verdict verdict;
    double objective;
} Truth;

static uint64_t random_state;

static int whole(int low, int high) {
    uint64_t z = random_state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return low + (int)((z ^ z >> 31) % (high - low + 1));
}

static double power_of_ten(int low, int high) { return pow(10, whole(low, high)); }

static int sign(void) { return 2 * whole(0, 1) - 1; }

static int column(Lp *lp, double cost, double lower, double upper) {
    lp->cost[lp->n] = cost, lp->lower[0][lp->n] = lower, lp->upper[0][lp->n] = upper;
    return lp->n++;
}

static int row(Lp *lp, double lower, double upper) {
    lp->lower[1][lp->m] = lower, lp->upper[1][lp->m] = upper;
    return lp->m++;
}

static double activity(const Lp *lp, int i, const double *x) {
    double value = 0;
    for (int j = 0; j < lp->n; j++)
        value += lp->a[i][j] * x[j];
    return value;
}

/* Whole numbers. The bounds lie around a point, often through it, and in some LPs now and then past it. */
static void degenerate(Lp *lp) {
    const int size = whole(0, 3) ? whole(1, 5) : 100, density = whole(2, 10), may_miss = !whole(0, 2);
    double point[MOST];
    lp->n = whole(1, 12), lp->m = whole(1, 12);
    for (int j = 0; j < lp->n; j++) {
        point[j] = whole(-3, 3);
        lp->cost[j] = whole(0, 3) ? whole(-size, size) : 0;
        for (int i = 0; i < lp->m; i++)
            lp->a[i][j] = whole(1, 10) <= density ? whole(-size, size) : 0;
    }
    for (int kind = 0; kind < 2; kind++)
        for (int k = 0; k < (kind ? lp->m : lp->n); k++) {
            const double value = (kind ? activity(lp, k, point) : point[k]) + (may_miss ? whole(-3, 3) : 0);
            lp->lower[kind][k] = whole(0, 2) ? value - fmax(0, whole(-2, 4)) : -NONE;
            lp->upper[kind][k] = whole(0, 1) ? value + fmax(0, whole(-2, 4)) : NONE;
        }
}

static void scale_bounds(Lp *lp, int kind, int k, double factor) {
    lp->lower[kind][k] *= lp->lower[kind][k] > -NONE ? factor : 1;
    lp->upper[kind][k] *= lp->upper[kind][k] < NONE ? factor : 1;
}

/* The same in units from 1e-6 to 1e6. They are powers of two, so that every tie stays one. */
static void mixed_units(Lp *lp) {
    degenerate(lp);
    for (int i = 0; i < lp->m; i++) {
        const double unit = ldexp(1, whole(-20, 20));
        scale_bounds(lp, 1, i, unit);
        for (int j = 0; j < lp->n; j++)
            lp->a[i][j] *= unit;
    }
    for (int j = 0; j < lp->n; j++) {
        const double unit = ldexp(1, whole(-20, 20));
        scale_bounds(lp, 0, j, 1 / unit);
        lp->cost[j] *= unit;
        for (int i = 0; i < lp->m; i++)
            lp->a[i][j] *= unit;
    }
}

/* The values of a Markov decision process whose discount factor is nearly one. */
static void long_horizon(Lp *lp) {
    const double discount = 1 - whole(1, 9) * power_of_ten(-9, -5);
    for (int states = whole(2, 8); lp->n < states;)
        column(lp, 1, -NONE, NONE);
    for (int action = whole(2, 3) * lp->n; action-- > 0;) {
        const int i = row(lp, whole(0, 9), NONE);
        lp->a[i][action % lp->n] = 1;
        for (int quarter = 0; quarter < 4; quarter++)
            lp->a[i][whole(0, lp->n - 1)] -= discount / 4;
    }
}

/* Its dual: how often each action is taken. */
static void occupation(Lp *lp) {
    static Lp values;
    memset(&values, 0, sizeof values);
    long_horizon(&values);
    while (lp->m < values.n)
        row(lp, 1, 1);
    for (int k = 0; k < values.m; k++) {
        column(lp, -values.lower[1][k], 0, NONE);
        for (int i = 0; i < lp->m; i++)
            lp->a[i][k] = values.a[k][i];
    }
}

/* Reactions that recycle a carrier, and a product that uses up a trace of it. Its supply is scarce, or there is none. */
static void trace_carrier(Lp *lp) {
    const int forms = whole(2, 4), species = forms + whole(3, 10);
    const double most = power_of_ten(2, 6), trace = whole(1, 9) * power_of_ten(-8, -4);
    while (lp->m < species)
        row(lp, 0, 0);
    for (int k = whole(species, 3 * species); k > 0; k--) {
        const int j = column(lp, 0, whole(0, 1) ? -most : 0, most);
        lp->a[whole(forms, species - 1)][j] -= whole(1, 4);
        lp->a[whole(forms, species - 1)][j] += whole(1, 4);
        if (whole(0, 1))
            lp->a[whole(0, forms - 1)][j] -= 1, lp->a[whole(0, forms - 1)][j] += 1;
    }
    lp->a[forms][column(lp, 0, 0, 10)] = 1;
    lp->a[0][column(lp, 0, 0, whole(0, 1) * trace * whole(1, 3))] = 1;
    const int product = column(lp, -1, 0, most);
    lp->a[whole(forms, species - 1)][product] = -whole(1, 30) / 10.0;
    lp->a[whole(0, forms - 1)][product] = -trace;
}

/* Measurements that nearly repeat a multiple of one row, or a combination of two. */
static void nearly_dependent_rows(Lp *lp) {
    const double apart = power_of_ten(-8, -5);
    const int sources = whole(1, 2), is_repeated = whole(0, 1);
    double point[MOST], source[2][MOST];
    for (int n = whole(2, 7); lp->n < n; column(lp, whole(-9, 9), 0, 50)) {
        point[lp->n] = whole(1, 9);
        source[0][lp->n] = whole(1, 9), source[1][lp->n] = (sources - 1) * whole(-5, 5);
    }
    for (int m = whole(2, 7); lp->m < m;) {
        const int first = is_repeated ? 1 : whole(1, 3), second = whole(-1, 1), kind = whole(0, 4);
        for (int j = 0; j < lp->n; j++)
            lp->a[lp->m][j] = first * source[0][j] + second * source[1][j] + whole(-4, 4) * apart;
        const double value = activity(lp, lp->m, point), room = whole(1, 5) * apart;
        row(lp, kind < 2 ? -NONE : value - (kind < 4) * room, kind == 2 || kind == 3 ? NONE : value + (kind < 4) * room);
    }
}

/* Adds the point (t, y) to the fit of the first `terms` columns, in the 1-norm or, with a `worst` column, the maximum. */
static void observe(Lp *lp, int terms, int worst, double t, double y) {
    for (int side = 0; side <= (worst > 0); side++) {
        const int i = worst ? row(lp, side ? -NONE : y, side ? y : NONE) : row(lp, y, y);
        for (int j = 0; j < terms; j++)
            lp->a[i][j] = pow(t, j);
        if (worst)
            lp->a[i][worst] = side ? -1 : 1;
        else
            lp->a[i][column(lp, 1, 0, NONE)] = 1, lp->a[i][column(lp, 1, 0, NONE)] = -1;
    }
}

static void fit(Lp *lp, int terms, double t, int longest_step) {
    while (lp->n < terms)
        column(lp, 0, -NONE, NONE);
    const int worst = whole(0, 1) ? column(lp, 1, 0, NONE) : 0;
    for (int points = terms + whole(3, 14); points > 0; points--) {
        t += whole(1, longest_step);
        observe(lp, terms, worst, t, whole(100, 200) / 10.0);
    }
}

/* A line through readings whose abscissae share their first six to nine digits. */
static void clock_readings(Lp *lp) {
    const double tick = power_of_ten(0, 3);
    fit(lp, 2, 1.7e9 * tick / power_of_ten(0, 3), 9 * (int)tick);
}

/* A polynomial in the plain powers of small numbers, or of calendar years. */
static void raw_powers(Lp *lp) {
    if (whole(0, 1))
        fit(lp, whole(4, 8), 0, 3);
    else
        fit(lp, whole(3, 4), 1950, 6);
}

/* The least effort that brings an unstable state, and a stable one that it drives, to rest. */
static void unstable_plant(Lp *lp) {
    const double growth = 1 + whole(2, 30) / 10.0, start = whole(1, 20) / 10.0, most = whole(0, 1) ? NONE : whole(1, 9);
    int state = column(lp, 0, start, start), follower = column(lp, 0, 0, 0);
    for (int left = whole(8, 23); left > 0; left--) {
        const double reach = left > 1 ? NONE : 0;
        const int i = row(lp, 0, 0), k = row(lp, 0, 0);
        lp->a[i][state] = growth, lp->a[k][state] = 0.1, lp->a[k][follower] = 0.5;
        lp->a[i][column(lp, 1, 0, most)] = 1, lp->a[i][column(lp, 1, 0, most)] = -1;
        lp->a[i][state = column(lp, 0, -reach, reach)] = -1;
        lp->a[k][follower = column(lp, 0, -NONE, NONE)] = -1;
    }
}

/* Transport where the supply just covers the demand, or just fails to. */
static void narrow_supply(Lp *lp) {
    const int sources = whole(2, 5), sinks = whole(2, 6);
    const double margin = sign() * whole(1, 9) * power_of_ten(-9, -5);
    for (int i = 0; i < sources; i++)
        row(lp, -NONE, (1 + margin) * sinks);
    for (int k = 0; k < sinks; k++) {
        const int demand = row(lp, sources, whole(0, 1) ? sources : NONE);
        for (int i = 0; i < sources; i++) {
            const int j = column(lp, whole(1, 20), 0, NONE);
            lp->a[i][j] = lp->a[demand][j] = 1;
        }
    }
}

/* Exchanges of currencies, where a round trip gains very little, or loses very little. */
static void thin_arbitrage(Lp *lp) {
    const double edge = power_of_ten(-9, -5), most = whole(0, 2) ? NONE : power_of_ten(6, 9);
    double price[MOST];
    for (int currencies = whole(3, 6); lp->m < currencies; row(lp, -NONE, lp->m ? 0 : 100))
        price[lp->m] = whole(5, 200) / 10.0;
    for (int trade = 0; trade < 3 * lp->m; trade++) {
        const int from = trade % lp->m, to = (from + whole(1, lp->m - 1)) % lp->m, j = column(lp, 0, 0, most);
        lp->a[from][j] = 1;
        lp->a[to][j] = -price[from] / price[to] * (1 + (whole(-7, 2) + 0.3) * edge);
    }
    lp->a[whole(0, lp->m - 1)][column(lp, -1, 0, NONE)] = 1;
}

/* Plants with fixed charges under a big M, and unmet demand at a huge price. */
static void big_numbers(Lp *lp) {
    const double big = power_of_ten(5, 10), penalty = power_of_ten(5, 11);
    const int markets = whole(2, 5);
    while (lp->m < markets)
        lp->a[lp->m][column(lp, penalty, 0, NONE)] = 1, row(lp, whole(1, 500), NONE);
    for (int plants = whole(2, 6); plants > 0; plants--) {
        const int link = row(lp, -NONE, 0), capacity = row(lp, -NONE, whole(50, 600));
        lp->a[link][column(lp, whole(10, 900), 0, 1)] = -big;
        for (int market = 0; market < markets; market++) {
            const int j = column(lp, whole(1, 99) / 100.0, 0, NONE);
            lp->a[market][j] = lp->a[link][j] = lp->a[capacity][j] = 1;
        }
    }
}

/* Admission to a queue: the probabilities of its lengths fall geometrically. */
static void rare_states(Lp *lp) {
    const double load = whole(1, 15) / 20.0, reward = whole(5, 40);
    const int lengths = whole(6, 30), total = row(lp, 1, 1);
    while (lp->m < lengths)
        row(lp, 0, 0);
    for (int length = 0; length < lengths; length++)
        for (int admits = 0; admits <= (length + 1 < lengths); admits++) {
            const int j = column(lp, length - admits * load * reward, 0, NONE);
            lp->a[total][j] = 1;
            if (length > 0)
                lp->a[length][j] = -1;
            if (admits)
                lp->a[length + 1][j] = load;
        }
}

/* A production plan with entries that should have been zero, and bounds that stand for none. */
static void stray_entries(Lp *lp) {
    const double stray = power_of_ten(-15, -8), most = whole(0, 1) ? NONE : power_of_ten(9, 15);
    for (int n = whole(3, 12); lp->n < n;)
        column(lp, -whole(1, 30), 0, most);
    for (int m = whole(2, 8); lp->m < m; row(lp, -NONE, whole(10, 99)))
        for (int j = 0; j < lp->n; j++)
            lp->a[lp->m][j] = whole(0, 1) || j % m == lp->m ? whole(1, 50) / 10.0 : whole(-3, 3) * stray;
}

/* Products that differ from one another only in the sixth to ninth digit, and may be bought or sold. */
static void nearly_parallel_columns(Lp *lp) {
    const double apart = power_of_ten(-9, -5), most = whole(0, 1) ? power_of_ten(1, 9) : NONE;
    double recipe[MOST];
    for (int m = whole(2, 6); lp->m < m;) {
        const double need = whole(10, 99);
        recipe[lp->m] = whole(1, 9);
        const int i = row(lp, need, need);
        lp->a[i][column(lp, whole(1, 5), 0, NONE)] = 1, lp->a[i][column(lp, whole(1, 5), 0, NONE)] = -1;
    }
    for (int products = whole(2, 6); products > 0; products--) {
        const int j = column(lp, 1 + whole(-3, 3) * apart, whole(0, 2) ? -most : 0, most);
        for (int i = 0; i < lp->m; i++)
            lp->a[i][j] = recipe[i] + whole(-9, 9) * apart;
    }
}

/* Optimal transport between masses that were normalised in single precision. */
static void single_precision(Lp *lp) {
    const int counts[2] = {whole(2, 7), whole(2, 7)};
    for (int side = 0; side < 2; side++) {
        float masses[MOST], total = 0;
        for (int k = 0; k < counts[side]; k++)
            total += masses[k] = whole(1, 99);
        for (int k = 0; k < counts[side]; k++)
            row(lp, masses[k] / total, masses[k] / total);
    }
    for (int i = 0; i < counts[0]; i++)
        for (int k = counts[0]; k < lp->m; k++) {
            const int j = column(lp, whole(0, 30), 0, NONE);
            lp->a[i][j] = lp->a[k][j] = 1;
        }
}

/* Savings in the billions that compound for decades, with payments on the way and a loan at a slightly higher rate. */
static void compound_interest(Lp *lp) {
    const double rate = 1 + whole(1, 60) / 100.0, spread = power_of_ten(-8, -2), unit = power_of_ten(0, 9);
    for (int years = whole(8, 40); lp->m < years;) {
        const double income = lp->m ? -whole(0, 9) * unit : whole(10, 99) * unit;
        row(lp, income, income);
    }
    for (int year = 0; year + 1 < lp->m; year++) {
        const int deposit = column(lp, 0, 0, NONE), loan = column(lp, 0, 0, whole(0, 1) ? NONE : 10 * unit);
        lp->a[year][deposit] = 1, lp->a[year + 1][deposit] = -rate;
        lp->a[year][loan] = -1, lp->a[year + 1][loan] = rate + spread;
    }
    lp->a[lp->m - 1][column(lp, -1, whole(0, 1) ? 0 : -NONE, NONE)] = 1;
}

/* Power flow on a grid whose lines have reactances from 1e-7 to 1. */
static void short_lines(Lp *lp) {
    const int buses = whole(3, 14), shortest = whole(-7, -3);
    for (int bus = 0; bus < buses; bus++) {
        const double load = whole(0, 80);
        column(lp, 0, bus ? -NONE : 0, bus ? NONE : 0), row(lp, load, load);
    }
    for (int bus = 0; bus < buses; bus++)
        lp->a[bus][whole(0, 1) ? column(lp, whole(10, 90), 0, whole(50, 300)) : column(lp, 1e4, 0, NONE)] = 1;
    for (int line = 1; line < 2 * buses; line++) {
        const int to = 1 + line % (buses - 1), from = whole(0, to - 1), limit = whole(20, 150);
        const int flow = column(lp, 0, -limit, limit), law = row(lp, 0, 0);
        lp->a[from][flow] = lp->a[law][flow] = -1, lp->a[to][flow] = 1;
        lp->a[law][from] = power_of_ten(0, -shortest) / whole(1, 9), lp->a[law][to] = -lp->a[law][from];
    }
}

/* The greatest probability of a tail, among the distributions on a grid that have given moments. */
static void given_moments(Lp *lp) {
    const int points = whole(12, 40), moments = whole(3, 9), tail = whole(points / 2, points - 2);
    const double step = whole(0, 1) ? 1 : 1.0 / points;
    double weights[MOST], total = 0;
    for (int j = 0; j < points; j++) {
        total += weights[j] = whole(1, 9);
        column(lp, -(j >= tail), 0, NONE);
        for (int i = 0; i < moments; i++)
            lp->a[i][j] = pow(j * step, i);
    }
    while (lp->m < moments)
        row(lp, activity(lp, lp->m, weights) / total, activity(lp, lp->m, weights) / total);
}

/* The efficiency of one firm among others whose sizes and measures differ by many orders. */
static void uneven_firms(Lp *lp) {
    const int inputs = whole(1, 3), measures = inputs + whole(1, 3), spread = whole(2, 7);
    double units[MOST];
    for (int i = 0; i < measures; i++)
        units[i] = power_of_ten(-2, 6);
    for (int firms = whole(4, 25); lp->n < firms; column(lp, 0, 0, NONE)) {
        const double size = power_of_ten(0, spread);
        for (int i = 0; i < measures; i++)
            lp->a[i][lp->n] = size * units[i] * whole(50, 150);
    }
    const int share = column(lp, 1, -NONE, NONE);
    for (int i = 0; i < measures; i++)
        if (i < inputs)
            lp->a[row(lp, -NONE, 0)][share] = -lp->a[i][0];
        else
            row(lp, lp->a[i][0], NONE);
}

/* A column that cannot be positive: it is fixed at zero, has that upper bound, or shares a row with one fixed at 1. */
static int closed_column(Lp *lp, double cost) {
    const int how = whole(0, 2), j = column(lp, cost, -(how == 1), how == 2);
    if (how == 2) {
        const int i = row(lp, whole(0, 1) ? 1 : -NONE, 1);
        lp->a[i][j] = lp->a[i][column(lp, 0, 1, 1)] = 1;
    }
    return j;
}

/* Plants that supply a demand only when their switches, under a big M, are on. Most are closed, and in some LPs all. */
static void closed_switches(Lp *lp) {
    const double big = whole(1, 9) * power_of_ten(4, 11);
    const int demand = row(lp, whole(1, 90), NONE);
    lp->is_clear_cut = 1;
    for (int plants = whole(1, 4); plants > 0; plants--) {
        const int link = row(lp, -NONE, 0), output = column(lp, whole(1, 9), 0, whole(0, 1) ? NONE : 100);
        const int is_open = !whole(0, 3), lever = is_open ? column(lp, 0, whole(0, 1), 1) : closed_column(lp, whole(0, 900));
        lp->a[demand][output] = lp->a[link][output] = 1;
        lp->a[link][lever] = -big;
    }
}

/* A chain of conversions to ever smaller units, from a source that is closed. In half, the product can be bought. */
static void conversions(Lp *lp) {
    static const double factors[] = {60, 1000, 1024, 3600};
    int stock = closed_column(lp, whole(0, 9));
    lp->is_clear_cut = 1;
    for (int links = whole(2, 4); links > 0; links--) {
        const int i = row(lp, 0, whole(0, 1) ? 0 : NONE);
        lp->a[i][stock] = factors[whole(0, 3)];
        lp->a[i][stock = column(lp, 0, 0, NONE)] = -1;
    }
    const int demand = row(lp, whole(1, 90), NONE);
    lp->a[demand][stock] = 1;
    lp->a[demand][column(lp, whole(1, 9), 0, whole(0, 1) ? NONE : 0)] = 1;
}

/* The second of two objectives, with the first held at its optimum as that was printed: rounded down or up. */
static void objective_cut(Lp *lp) {
    const double digit = power_of_ten(-9, -3);
    double point[MOST], first[MOST], optimum = 0;
    lp->may_just_miss = 1;
    for (int n = whole(2, 12); lp->n < n; column(lp, whole(-9, 9), 0, 20)) {
        point[lp->n] = whole(0, 1) ? whole(1, 60) / 7.0 : 0;
        first[lp->n] = point[lp->n] ? 0 : whole(0, 9);
    }
    for (int m = whole(1, 10); lp->m < m;) {
        const int price = whole(0, 4);
        for (int j = 0; j < lp->n; j++)
            first[j] += price * (lp->a[lp->m][j] = whole(0, 1) * whole(-9, 9));
        row(lp, activity(lp, lp->m, point) - (price ? 0 : whole(0, 3)), NONE);
    }
    for (int j = 0; j < lp->n; j++)
        optimum += (lp->a[lp->m][j] = first[j]) * point[j];
    row(lp, -NONE, (floor(optimum / digit) + whole(0, 1)) * digit);
}

/* A table with few zeros, tall or wide, that is large enough to be stored as a dense block. */
static void dense_table(Lp *lp) {
    const int is_tall = whole(0, 1), may_miss = !whole(0, 2), equations = whole(0, 8);
    double point[MOST];
    while (lp->n < (is_tall ? 26 : 90)) {
        const double value = point[lp->n] = whole(-3, 3);
        column(lp, whole(-2, 9), whole(0, 9) ? value - whole(0, 1) : -NONE, whole(0, 1) ? value + whole(0, 2) : NONE);
    }
    while (lp->m < (is_tall ? 90 : 26)) {
        for (int j = 0; j < lp->n; j++)
            lp->a[lp->m][j] = whole(-9, 9);
        const double value = activity(lp, lp->m, point) + (may_miss ? whole(-3, 9) : 0);
        row(lp, value - (lp->m < equations ? 0 : whole(0, 2)), lp->m < equations ? value : NONE);
    }
}

/* A flow problem, or in some LPs its transpose, with rows in units of either sign and a few very dear arcs. */
static void network(Lp *lp) {
    const int nodes = whole(2, 10), arcs = whole(nodes, 40), is_transposed = !whole(0, 2), may_miss = !whole(0, 2);
    double point[MOST];
    for (int arc = 0; arc < arcs; arc++) {
        const int tail = whole(0, nodes - 1), head = (tail + whole(1, nodes)) % (nodes + 1);
        *(is_transposed ? &lp->a[arc][tail] : &lp->a[tail][arc]) = 1;
        if (head < nodes)
            *(is_transposed ? &lp->a[arc][head] : &lp->a[head][arc]) = -1;
    }
    while (lp->n < (is_transposed ? nodes : arcs)) {
        const double value = point[lp->n] = whole(0, 1) * whole(-2, 9);
        const double cost = whole(-3, 9) * (whole(0, 9) ? 1 : power_of_ten(-6, 9));
        const double lower = whole(0, 9) ? value - whole(0, 2) : -NONE;
        column(lp, cost, lower, whole(0, 2) ? value + whole(0, 5) : NONE);
    }
    while (lp->m < (is_transposed ? arcs : nodes)) {
        const double unit = ldexp(sign(), 4 * whole(-2, 2));
        for (int j = 0; j < lp->n; j++)
            lp->a[lp->m][j] *= unit;
        const double value = activity(lp, lp->m, point) + (may_miss && !whole(0, 4) ? unit * whole(-9, 9) : 0);
        const double lower = whole(0, 3) ? value : -NONE;
        row(lp, lower, whole(0, 3) ? value : NONE);
    }
}

#define FAMILY(name) {#name, name}
static const struct {
    const char *name;
    void (*make)(Lp *);
} families[] = {FAMILY(degenerate),       FAMILY(mixed_units),       FAMILY(long_horizon),
                FAMILY(occupation),       FAMILY(trace_carrier),     FAMILY(nearly_dependent_rows),
                FAMILY(clock_readings),   FAMILY(raw_powers),        FAMILY(unstable_plant),
                FAMILY(narrow_supply),    FAMILY(thin_arbitrage),    FAMILY(big_numbers),
                FAMILY(rare_states),      FAMILY(stray_entries),     FAMILY(nearly_parallel_columns),
                FAMILY(single_precision), FAMILY(compound_interest), FAMILY(short_lines),
                FAMILY(given_moments),    FAMILY(uneven_firms),      FAMILY(closed_switches),
                FAMILY(conversions),      FAMILY(objective_cut),     FAMILY(dense_table),
                FAMILY(network)};
enum { FAMILIES = sizeof families / sizeof *families };

/* The seeds take the families in turn. */
static void generate(Lp *lp, long seed) {
    memset(lp, 0, sizeof *lp);
    random_state = seed;
    families[seed % FAMILIES].make(lp);
}

#endif
