/* The code of the mock libraries. */
#include "galahad_cqp.h"
#include "nag.h"

static long problem = MOCK_MARK;

void e04wbf_(const char *name, char *cwsav, const Integer *lcwsav, Integer *lwsav, const Integer *llwsav, Integer *iwsav,
             const Integer *liwsav, double *rwsav, const Integer *lrwsav, Integer *ifail, size_t name_length,
             size_t cwsav_length) {
    iwsav[0] = MOCK_MARK, *ifail = 0;
}

void e04raf_(void **handle, const Integer *nvar, Integer *ifail) { *handle = &problem, *ifail = 0; }
void e04rzf_(void **handle, Integer *ifail) { *handle = NULL, *ifail = 0; }
void e04xxc(Nag_E04_Opt *options) { options->mark = MOCK_MARK; }
void x04acc(const char *name, Integer mode, Nag_FileID *file, NagError *fail) { *file = MOCK_FILE, fail->code = 0; }
double x02ajf_(void) { return -1; }

int e04uca_(const Integer *iwsav) { return iwsav[0] == MOCK_MARK; }
int e04stf_(void **handle) { return *(long *)*handle == MOCK_MARK; }
int e04ucc(const Nag_E04_Opt *options) { return options->mark == MOCK_MARK; }
int x04cac(Nag_FileID file) { return file == MOCK_FILE; }

#ifndef WITHOUT_GALAHAD
void lpb_initialize(void **data, struct lpb_control_type *control, ipc_ *status) { *data = &problem, *status = 0; }
void cqp_initialize(void **data, void *control, ipc_ *status) { *data = &problem, *status = 0; }
#endif
