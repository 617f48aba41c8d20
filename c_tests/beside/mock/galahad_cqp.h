/* A mock of another package of GALAHAD. As there, its header defines structs that LPB's header needs too. */
#include "galahad_lpb.h"

void cqp_initialize(void **data, void *control, ipc_ *status);
