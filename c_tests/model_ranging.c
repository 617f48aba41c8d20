/* Ranging through the library's own functions. */
#include "model.h"

static void check_ends(const double *found, const double *expected) {
    for (int k = 0; k < 4; k++)
        CHECK(found[k] == expected[k] || fabs(found[k] - expected[k]) < 1e-9);
}

static void every_cost_and_bound_has_its_interval(void) {
    centralpath_model *model = furniture();
    double ends[5][4];
    check_optimum(model, 2200);
    OK(get_ranging(model, ends[0], ends[1], ends[2], ends[3], ends[4]));
    check_ends(ends[0], REALS(20, 160.0 / 3, 67.5, 180));
    check_ends(ends[1], REALS(-INFINITY, 24, -INFINITY, 14));
    check_ends(ends[2], REALS(24, INFINITY, 14, INFINITY));
    check_ends(ends[3], REALS(-INFINITY, 400, -INFINITY, 450));
    check_ends(ends[4], REALS(225, 600, 300, 800));
    OK(get_ranging(model, NULL, NULL, NULL, NULL, NULL));
    OK(free(model));
}

static void it_needs_an_optimal_vertex_of_the_present_model(void) {
    centralpath_model *model = furniture();
    double costs[4];
    REFUSED(get_ranging(model, costs, NULL, NULL, NULL, NULL), UNAVAILABLE, "has not been solved");
    OK(set_option(model, "method", "primal-dual"));
    OK(set_option(model, "crossover", "no"));
    check_optimum(model, 2200);
    REFUSED(get_ranging(model, costs, NULL, NULL, NULL, NULL), UNAVAILABLE, "needs a vertex");
    OK(set_column_bounds(model, 1, INDICES(0), REALS(100), REALS(200)));
    CHECK_EQUAL(solve_status(model), CENTRALPATH_INFEASIBLE);
    REFUSED(get_ranging(model, costs, NULL, NULL, NULL, NULL), UNAVAILABLE, "needs an optimum");
    OK(free(model));
    REFUSED(get_ranging(NULL, costs, NULL, NULL, NULL, NULL), MODEL, "null");
}

int main(void) {
    every_cost_and_bound_has_its_interval();
    it_needs_an_optimal_vertex_of_the_present_model();
    return finish();
}
