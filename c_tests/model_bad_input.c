/* Bad input to the library's own functions gets its code and a message that names it, and changes nothing. */
#include <nag.h>
#include <stdlib.h>

#include "model.h"

static void bad_arguments(centralpath_model *model) {
    double *one = REALS(1, 1), value;
    int32_t *first = INDICES(0, 0);
    int64_t length;
    char text[4];
    REFUSED(new(NULL), ARGUMENT, "model is a null pointer");
    REFUSED(copy(model, NULL), ARGUMENT, "copy is a null pointer");
    REFUSED(add_columns(model, -1, one, one, one, NULL, NULL, NULL), ARGUMENT, "count is -1");
    REFUSED(add_columns(model, INT64_MAX, one, one, one, NULL, NULL, NULL), ARGUMENT, "count is 9223372036854775807");
    REFUSED(add_columns(model, INT32_MAX, one, one, one, NULL, NULL, NULL), ARGUMENT, "rows and columns together");
    REFUSED(add_columns(model, 1, NULL, one, one, NULL, NULL, NULL), ARGUMENT, "cost is a null pointer");
    REFUSED(add_columns(model, 2, REALS(0, INFINITY), one, one, NULL, NULL, NULL), ARGUMENT, "cost[1] is inf");
    REFUSED(add_columns(model, 1, one, one, one, STARTS(0, 1), NULL, one), ARGUMENT, "row is a null pointer");
    REFUSED(add_columns(model, 1, one, one, one, STARTS(0, 1), INDICES(2), one), ARGUMENT, "row[0] is 2");
    REFUSED(add_columns(model, 1, one, one, one, STARTS(0, 2), first, one), ARGUMENT, "row 0 appears twice");
    REFUSED(add_rows(model, 2, one, REALS(1, NAN), NULL, NULL, NULL), ARGUMENT, "upper[1] is NaN");
    REFUSED(add_rows(model, 1, one, one, STARTS(-1, 1), first, one), ARGUMENT, "start[0] is -1");
    REFUSED(add_rows(model, 2, one, one, STARTS(0, 1000000, 1), first, one), ARGUMENT, "start[2] is 1");
    REFUSED(add_rows(model, 1, one, one, STARTS(0, INT64_MAX), first, one), ARGUMENT, "address space");
    REFUSED(add_rows(model, 1, one, one, STARTS(1, 3), INDICES(-7, 0, -1), one), ARGUMENT, "column[2] is -1");
    REFUSED(add_rows(model, 1, one, one, STARTS(0, 1), first, REALS(NAN)), ARGUMENT, "value[0] is NaN");
    REFUSED(delete_rows(model, 2, INDICES(0, 2)), ARGUMENT, "row[1] is 2");
    REFUSED(delete_columns(model, 1, NULL), ARGUMENT, "column is a null pointer");
    REFUSED(set_column_bounds(model, 2, INDICES(0, INT32_MIN), one, one), ARGUMENT, "column[1] is -2147483648");
    REFUSED(set_row_bounds(model, 2, first, REALS(0, NAN), one), ARGUMENT, "lower[1] is NaN");
    REFUSED(set_costs(model, 2, first, REALS(0, NAN)), ARGUMENT, "cost[1] is NaN");
    REFUSED(set_entries(model, 2, first, INDICES(0, 5), one), ARGUMENT, "column[1] is 5");
    REFUSED(set_sense(model, 0), ARGUMENT, "sense is 0");
    REFUSED(set_constant(model, INFINITY), ARGUMENT, "constant is inf");
    REFUSED(set_column_name(model, 2, "x"), ARGUMENT, "column is 2");
    REFUSED(set_row_name(model, 0, "\xff"), ARGUMENT, "name is not UTF-8");
    REFUSED(get_row_name(model, -1, text, 4, NULL), ARGUMENT, "row is -1");
    REFUSED(set_basis(model, first, INDICES(0, 3)), ARGUMENT, "rows[1] is 3");
    REFUSED(set_basis(model, first, NULL), ARGUMENT, "rows is a null pointer");
    REFUSED(get_info(model, "objectiv", &value), ARGUMENT, "one of objective, ");
    REFUSED(get_info(model, "objective", NULL), ARGUMENT, "value is a null pointer");
    REFUSED(get_option(model, "method", text, 4, &length), ARGUMENT, "capacity is 4, but must be at least 5");
    CHECK_EQUAL(length, 4);
    REFUSED(set_option(model, "speed", "high"), OPTION, "no option \"speed\": the options are method, ");
    REFUSED(set_option(model, "method", "barrier"), OPTION, "method must be auto, ");
    REFUSED(set_option(model, "threads", NULL), ARGUMENT, "value is a null pointer");
    REFUSED(read(model, "no/such/file", NULL), FILE, "no/such/file");
    REFUSED(read(model, "/dev/null", NULL), FORMAT, "empty");
    REFUSED(write(model, "no/such/file.mps"), FILE, "no/such/file.mps");
    REFUSED(write(model, "model.xls"), ARGUMENT, "extension");

    /* A long message is cut between two characters. */
    char path[3002] = "";
    for (int k = 0; k < 1500; k++)
        strcat(path, "\xc3\xa9");
    REFUSED(read(model, path, NULL), FILE, "\xc3\xa9");
    CHECK_EQUAL(strlen(centralpath_last_error()), 1022);
}

static void stale_and_stray_models(void) {
    centralpath_model *freed = furniture(), *copy = freed;
    void *nags;
    Integer ifail = 1;
    OK(free(freed)), OK(free(NULL));
    e04raf_(&nags, (Integer[]){1}, &ifail);
    centralpath_model *live = furniture(), *strays[] = {freed, nags, (void *)&ifail, (void *)1};
    for (int k = 0; k < COUNT(strays); k++) {
        REFUSED(solve(strays[k], NULL), MODEL, "not a model");
        REFUSED(copy(strays[k], &copy), MODEL, "not a model");
        REFUSED(free(strays[k]), MODEL, "not a model");
    }
    REFUSED(get_size(NULL, NULL, NULL, NULL), MODEL, "null");
    e04rzf_(&nags, &ifail);
    CHECK(ifail == 0 && OK(free(live)));
}

static void no_lines_need_no_arrays(void) {
    centralpath_model *model;
    OK(new(&model));
    OK(add_columns(model, 0, NULL, NULL, NULL, NULL, NULL, NULL)), OK(add_rows(model, 0, NULL, NULL, STARTS(0), NULL, NULL));
    OK(set_costs(model, 0, NULL, NULL)), OK(delete_rows(model, 0, NULL)), OK(set_entries(model, 0, NULL, NULL, NULL));
    check_optimum(model, 0);
    OK(get_solution(model, NULL, NULL, NULL, NULL)), OK(get_basis(model, NULL, NULL)), OK(free(model));
}

int main(void) {
    centralpath_model *model = furniture(), *untouched = furniture();
    check_optimum(model, 2200);
    bad_arguments(model);
    CHECK(have_equal_data(model, untouched));
    CHECK_NEAR(info(model, "objective"), 2200, 1e-9);
    OK(free(model)), OK(free(untouched));
    stale_and_stray_models();
    no_lines_need_no_arrays();
    return finish();
}
