/* The model of docs/guide/tutorial.md: a week's production of chairs, tables and desks. */
#include <centralpath.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int code) {
    if (code != CENTRALPATH_OK) {
        fprintf(stderr, "%s\n", centralpath_last_error());
        exit(1);
    }
}

int main(void) {
    const double profit[] = {45, 80, 100}, least[] = {0, 0, 2}, most[] = {30, INFINITY, INFINITY};
    const double lower[] = {-INFINITY, -INFINITY, -INFINITY, 10}, upper[] = {60, 90, 400, INFINITY};
    const int64_t start[] = {0, 3, 6, 9, 11};
    const int32_t column[] = {0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1};
    const double value[] = {1, 2, 4, 2, 3, 5, 5, 20, 15, 1, 1};
    centralpath_model *model;
    check(centralpath_model_new(&model));
    check(centralpath_model_set_sense(model, CENTRALPATH_MAXIMIZE));
    check(centralpath_model_add_columns(model, 3, profit, least, most, NULL, NULL, NULL));
    check(centralpath_model_add_rows(model, 4, lower, upper, start, column, value));

    const char *products[] = {"chairs", "tables", "desks"}, *limits[] = {"cutting", "assembly", "wood", "orders"};
    int status;
    double objective, x[3], z[3], used[4], y[4];
    check(centralpath_model_solve(model, &status));
    if (status != CENTRALPATH_OPTIMAL)
        return 1;
    check(centralpath_model_get_info(model, "objective", &objective));
    check(centralpath_model_get_solution(model, x, used, y, z));
    printf("profit %.2f\n", objective);
    for (int j = 0; j < 3; j++)
        printf("%-8s %6.2f  reduced cost %6.2f\n", products[j], x[j], z[j]);
    for (int i = 0; i < 4; i++)
        printf("%-8s %6.2f  shadow price %6.2f\n", limits[i], used[i], y[i]);

    const int32_t assembly = 1, orders = 3;
    check(centralpath_model_set_row_bounds(model, 1, &assembly, &lower[assembly], &(double){91}));
    check(centralpath_model_solve(model, &status));
    check(centralpath_model_get_info(model, "objective", &objective));
    printf("with one more hour, profit %.2f\n", objective);

    int32_t column_sides[3], row_sides[4];
    check(centralpath_model_set_row_bounds(model, 1, &orders, &(double){50}, &upper[orders]));
    check(centralpath_model_solve(model, &status));
    check(centralpath_model_get_conflict(model, column_sides, row_sides, NULL));
    if (status == CENTRALPATH_INFEASIBLE && row_sides[orders] == CENTRALPATH_SIDE_LOWER)
        printf("50 orders cannot be met\n");
    check(centralpath_model_free(model));
    return 0;
}
