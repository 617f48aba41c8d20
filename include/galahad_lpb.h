/* GALAHAD's LPB, as provided by centralpath: linear programming by an interior-point method.
 *
 *     minimise g'x + f   subject to   c_l <= Ax <= c_u,   x_l <= x <= x_u
 *
 * galahad_lpb_functions.h describes the calls, and docs/reference/lpb.md the controls and the status codes. */
#ifndef GALAHAD_LPB_H
#define GALAHAD_LPB_H

#include <stdbool.h>

#include "galahad_cfunctions.h"
#include "galahad_precision.h"

#include "galahad_lpb_functions.h"

#endif
