/* Plays AMPL's part with AMPL's own open library, ASL. test_ampl.py builds it.
 *
 * ampl_caller write FROM TO   copies FROM.nl to TO.nl, in the binary form
 * ampl_caller read STUB       prints the code, the values and the duals of STUB.sol, a line for each
 */
#include <asl.h>

static void print_line(const real *numbers, int count)
{
    for (int k = 0; numbers && k < count; k++)
        printf("%.17g ", numbers[k]);
    printf("\n");
}

int main(int argc, char **argv)
{
    ASL *asl = ASL_alloc(ASL_read_fg);
    real *values, *duals;
    FILE *file = jac0dim(argv[2], (fint)strlen(argv[2]));

    want_xpi0 = 3;
    fg_wread(file, ASL_keep_all_suffixes);
    if (argc == 4)
        return fg_write(argv[3], NULL, ASL_write_binary);
    if (!read_soln(&values, &duals))
        return 1;
    printf("%d\n", solve_result_num);
    print_line(values, n_var);
    print_line(duals, n_con);
    return 0;
}
