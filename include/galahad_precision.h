/* The number types of one variant of GALAHAD's interface: -DREAL_32 for single precision, -DINTEGER_64 for 64 bits. */
#ifndef GALAHAD_PRECISION_H
#define GALAHAD_PRECISION_H

#include <inttypes.h>
#include <stdint.h>

#if defined(REAL_128)
#error "centralpath has no quadruple precision"
#elif defined(REAL_32)
typedef float rpc_;
#else
typedef double rpc_;
#endif
typedef rpc_ real_wp_;
typedef float real_sp_;

/* d_ipc_ and i_ipc_ are the printf conversions for ipc_: printf("%" d_ipc_, status). */
#ifdef INTEGER_64
typedef int64_t ipc_;
typedef uint64_t uipc_;
#define d_ipc_ PRId64
#define i_ipc_ PRIi64
#else
typedef int32_t ipc_;
typedef uint32_t uipc_;
#define d_ipc_ PRId32
#define i_ipc_ PRIi32
#endif
typedef int64_t longc_;

#endif
