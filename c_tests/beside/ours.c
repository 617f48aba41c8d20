/* The part of a program that is compiled with centralpath-beside's flags, and so reaches us. */
#include <galahad_cqp.h>
#include <galahad_lpb.h>
#include <nag.h>

#include "../suite.h"

int prepares_another_solver(void), shares_options_and_files_with_other_routines(void);
int another_solver_accepts(void *handle), uses_our_model_and_their_routines(void);
void *their_handle(void), *their_lpb_handle(void);
double precision_by_own_declaration(void);

static void handles_do_not_cross(void) {
    double x[N], rinfo[100], stats[100];
    void *ours = example(), *theirs = their_handle();
    e04mtc(ours, N, x, 0, NULL, rinfo, stats, NULLFN, NAGCOMM_NULL, NAGERR_DEFAULT);
    CHECK_NEAR(rinfo[0], example_optimum, 1e-7);
    CHECK(another_solver_accepts(theirs) && !another_solver_accepts(ours));
    CHECK_EQUAL(set_option(theirs, "Print Level = 0"), 1);
    free_handle(ours);
}

static void lpb_is_ours_and_cqp_theirs(void) {
    static struct lpb_inform_type inform;
    static struct lpb_control_type control;
    static double room_for_cqp_control[1 << 14];
    void *ours, *theirs = their_lpb_handle(), *cqp = NULL;
    ipc_ status;
    lpb_initialize(&ours, &control, &status);
    lpb_reset_control(&control, &ours, &status);
    CHECK(status == 0 && control.maxit == 1000);
    lpb_reset_control(&control, &theirs, &status);
    CHECK_EQUAL(status, -3);
    lpb_terminate(&ours, &control, &inform);
    cqp_initialize(&cqp, room_for_cqp_control, &status);
    CHECK(cqp);
}

int main(void) {
    Nag_E04_Opt options;
    e04xxc(&options);
    CHECK_EQUAL(options.prob, Nag_LP);
    CHECK(prepares_another_solver());
    CHECK(shares_options_and_files_with_other_routines());
    CHECK(uses_our_model_and_their_routines());
    CHECK(precision_by_own_declaration() > 0);
    handles_do_not_cross();
    lpb_is_ours_and_cqp_theirs();
    return finish();
}
