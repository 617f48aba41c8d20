/* Every package of GALAHAD that centralpath has, which is LPB, in the variant that is being compiled. */
#ifndef GALAHAD_H
#define GALAHAD_H

#include "galahad_lpb.h"

#endif
