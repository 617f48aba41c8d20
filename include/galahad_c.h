/* All four variants of LPB at once, under their suffixed names. Use this or galahad_lpb.h, not both. */
#ifndef GALAHAD_C_H
#define GALAHAD_C_H

#include <stdbool.h>
#include <stdint.h>

#define rpc_ double

#define ipc_ int32_t
#define GALAHAD_NAME(name) name
#include "galahad_lpb_functions.h"
#undef GALAHAD_NAME
#undef ipc_

#define ipc_ int64_t
#define GALAHAD_NAME(name) name##_64
#include "galahad_lpb_functions.h"
#undef GALAHAD_NAME
#undef ipc_

#undef rpc_

#define rpc_ float

#define ipc_ int32_t
#define GALAHAD_NAME(name) name##_s
#include "galahad_lpb_functions.h"
#undef GALAHAD_NAME
#undef ipc_

#define ipc_ int64_t
#define GALAHAD_NAME(name) name##_s_64
#include "galahad_lpb_functions.h"
#undef GALAHAD_NAME
#undef ipc_

#undef rpc_

#endif
