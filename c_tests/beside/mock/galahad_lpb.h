/* A mock of GALAHAD's header. The structs are those of our own header, which has their layout. */
#ifndef MOCK_GALAHAD_LPB_H
#define MOCK_GALAHAD_LPB_H

#include <stdbool.h>

#include "../../../include/galahad_cfunctions.h"
#include "../../../include/galahad_precision.h"

#include "../../../include/galahad_lpb_functions.h"

#endif
