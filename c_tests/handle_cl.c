/* The CL interface by its long names, with the headers of Mark 26. */
#define _POSIX_C_SOURCE 200809L
#include <nag.h>
#include <nag_stdlib.h>
#include <nage04.h>
#include <nagx02.h>
#include <nagx04.h>
#include <stddef.h>
#include <string.h>
#ifndef _WIN32
#include <sys/wait.h>
#endif
#include <unistd.h>

#include "check.h"

_Static_assert(offsetof(NagError, message) == 8 && offsetof(NagError, handler) == 520, "NagError's layout");
_Static_assert(NE_BAD_PARAM == 70 && NE_TOO_MANY_ITER == 357 && NE_HANDLE == 10003 && NE_FILE == 10023, "the codes");

static int handled;

static void handler(const char *message, int code, const char *name) {
    handled = code;
    CHECK(strncmp(message, "NE_USER_STOP:\n", 14) == 0 && strcmp(name, "e04mtc") == 0);
}

static void NAG_CALL monit(void *handle, const double rinfo[], const double stats[], Nag_Comm *comm, Integer *inform) {
    Integer length = 3;
    nag_opt_handle_set_get_real(handle, "X", 1, &length, comm->user, NAGERR_DEFAULT);
    CHECK_NEAR(2 * comm->user[0] + 4.5 * comm->user[1] + 7 * comm->user[2], rinfo[0], 1e-6);
    *inform = stats[0] >= comm->iuser[0] ? -1 : 0;
}

static void *production_plan(void) {
    void *handle;
    Integer rows[] = {1, 1, 2, 2, 3, 3}, columns[] = {1, 2, 1, 2, 1, 2}, last = 0, nvar;
    double none[] = {-1e20, -1e20, -1e20}, most[] = {1500, 6000, 16000}, third[] = {5, 12, 120};
    nag_opt_handle_init(&handle, 2, NAGERR_DEFAULT);
    nag_opt_handle_set_linobj(handle, 2, (double[]){9, 9}, NAGERR_DEFAULT);
    nag_opt_handle_set_quadobj(handle, 2, columns, (double[]){2, 4.5}, 0, NULL, NULL, NULL, NAGERR_DEFAULT);
    nag_opt_handle_set_simplebounds(handle, 2, (double[]){0, 0}, (double[]){1e20, 100}, NAGERR_DEFAULT);
    nag_opt_handle_set_linconstr(handle, 3, none, most, 6, rows, columns, (double[]){1.2, 3, 6, 10, 40, 80}, &last,
                                 NAGERR_DEFAULT);
    nag_opt_handle_add_vars(handle, 1, &nvar, NAGERR_DEFAULT);
    nag_opt_handle_set_bound(handle, "X", nvar, 0, 50, NAGERR_DEFAULT);
    nag_opt_handle_set_linobj_coeff(handle, nvar, 7, NAGERR_DEFAULT);
    for (Integer i = 1; i <= last; i++)
        nag_opt_handle_set_linconstr_coeff(handle, i, nvar, third[i - 1], NAGERR_DEFAULT);
    return handle;
}

static void pass_options_through_a_file(void *handle) {
    void *source;
    Nag_FileID file;
    Nag_VariableType type;
    char word[9];
    nag_opt_handle_init(&source, 0, NAGERR_DEFAULT);
    nag_opt_handle_opt_set(source, "Task = Max", NAGERR_DEFAULT);
    nag_opt_handle_opt_set(source, "Print File = -1", NAGERR_DEFAULT);
    nag_open_file("handle_cl.opt", 1, &file, NAGERR_DEFAULT);
    nag_opt_handle_print(source, file, "Options", NAGERR_DEFAULT);
    nag_close_file(file, NAGERR_DEFAULT);
    nag_opt_handle_free(&source, NAGERR_DEFAULT);
    nag_open_file("handle_cl.opt", 0, &file, NAGERR_DEFAULT);
    nag_opt_handle_opt_set_file(handle, file, NAGERR_DEFAULT);
    nag_close_file(file, NAGERR_DEFAULT);
    remove("handle_cl.opt");
    nag_opt_handle_opt_get(handle, "Task", NULL, NULL, word, sizeof word, &type, NAGERR_DEFAULT);
    CHECK(type == Nag_Character && strcmp(word, "MAXIMIZE") == 0);
    nag_open_file("", 1, &file, NAGERR_DEFAULT);
    CHECK_EQUAL(file, 6);
}

static void a_null_fail_stops_the_program(void) {
#ifndef _WIN32
    int status;
    if (fork() == 0) {
        close(STDERR_FILENO);
        nag_opt_handle_opt_set(NULL, "Defaults", NAGERR_DEFAULT);
        _exit(0);
    }
    wait(&status);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 1);
#endif
}

int main(void) {
    a_null_fail_stops_the_program();
    void *handle = production_plan();
    Integer info[100], length = 100, third = 3, stop_at = 1;
    double x[3], seen[3], rinfo[100], stats[100];
    Nag_Comm comm = {.iuser = &stop_at, .user = seen};
    NagError fail;
    SET_FAIL(fail);
    pass_options_through_a_file(handle);
    nag_opt_handle_set_get_integer(handle, "PINFO", 1, &length, info, &fail);
    double *u = NAG_ALLOC(info[10], double);
    nag_opt_handle_solve_lp_ipm(handle, 3, x, info[10], u, rinfo, stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK_EQUAL(fail.code, NE_NOERROR);
    CHECK_NEAR(rinfo[0], 900, 1e-4);
    CHECK_NEAR(u[11], 0.05, 1e-6);
    NAG_FREE(u);

    INIT_FAIL(fail);
    nag_opt_handle_set_property(handle, "BIN", 1, &third, &fail);
    nag_opt_handle_disable(handle, "X", 1, &third, &fail);
    nag_opt_handle_solve_lp_ipm(handle, 3, x, 0, NULL, rinfo, stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK_NEAR(rinfo[0], 850, 1e-4);
    nag_opt_handle_enable(handle, "X", 1, &third, &fail);
    nag_opt_handle_solve_lp_ipm(handle, 3, x, 0, NULL, rinfo, stats, NULLFN, NAGCOMM_NULL, &fail);
    CHECK(fail.code == NE_SETUP_ERROR && fail.errnum == 2);
    nag_opt_handle_set_property(handle, "CONT", 1, &third, &fail);

    nag_opt_handle_opt_set(handle, "LPIPM Monitor Frequency = 1", &fail);
    nag_opt_handle_opt_set(handle, "LP Presolve = No", &fail);
    fail.handler = handler;
    nag_opt_handle_solve_lp_ipm(handle, 3, x, 0, NULL, rinfo, stats, monit, &comm, &fail);
    CHECK(fail.code == NE_USER_STOP && handled == NE_USER_STOP);
    nag_opt_handle_free(&handle, &fail);
    CHECK(fail.code == NE_NOERROR && handle == NULL && X02AJC == ldexp(1, -53));
    return finish();
}
