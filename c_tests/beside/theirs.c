/* The part of a program that is compiled without our flags, and so reaches the vendors. */
#include <galahad_lpb.h>
#include <nag.h>

int prepares_another_solver(void) {
    char cwsav[80];
    Integer lwsav[120], iwsav[610], lengths[] = {1, 120, 610, 475}, ifail = 0;
    double rwsav[475];
    e04wbf_("E04UCA", cwsav, lengths, lwsav, lengths + 1, iwsav, lengths + 2, rwsav, lengths + 3, &ifail, 6, 80);
    return e04uca_(iwsav);
}

int another_solver_accepts(void *handle) { return e04stf_(&handle); }

void *their_handle(void) {
    void *handle;
    Integer n = 1, ifail = 0;
    e04raf_(&handle, &n, &ifail);
    return handle;
}

int shares_options_and_files_with_other_routines(void) {
    Nag_E04_Opt options;
    Nag_FileID file;
    NagError fail;
    e04xxc(&options);
    x04acc("printout", 1, &file, &fail);
    return e04ucc(&options) && x04cac(file);
}

void *their_lpb_handle(void) {
    static struct lpb_control_type control;
    void *data;
    ipc_ status;
    lpb_initialize(&data, &control, &status);
    return data;
}
