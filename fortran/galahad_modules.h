/* For Fortran programs that go through the preprocessor: GALAHAD_LPB_precision and its kin become the modules of one
 * variant. -DREAL_32 chooses single precision, and -DINTEGER_64 integers of 64 bits. */
#ifndef GALAHAD_MODULES_H
#define GALAHAD_MODULES_H

#if defined(REAL_128)
#error "centralpath has no quadruple precision"
#elif defined(REAL_32) && defined(INTEGER_64)
#define GALAHAD_KINDS_precision GALAHAD_KINDS_single_64
#define GALAHAD_SMT_precision GALAHAD_SMT_single_64
#define GALAHAD_QPT_precision GALAHAD_QPT_single_64
#define GALAHAD_LPB_precision GALAHAD_LPB_single_64
#elif defined(REAL_32)
#define GALAHAD_KINDS_precision GALAHAD_KINDS_single
#define GALAHAD_SMT_precision GALAHAD_SMT_single
#define GALAHAD_QPT_precision GALAHAD_QPT_single
#define GALAHAD_LPB_precision GALAHAD_LPB_single
#elif defined(INTEGER_64)
#define GALAHAD_KINDS_precision GALAHAD_KINDS_double_64
#define GALAHAD_SMT_precision GALAHAD_SMT_double_64
#define GALAHAD_QPT_precision GALAHAD_QPT_double_64
#define GALAHAD_LPB_precision GALAHAD_LPB_double_64
#else
#define GALAHAD_KINDS_precision GALAHAD_KINDS_double
#define GALAHAD_SMT_precision GALAHAD_SMT_double
#define GALAHAD_QPT_precision GALAHAD_QPT_double
#define GALAHAD_LPB_precision GALAHAD_LPB_double
#endif

#ifdef INTEGER_64
#define GALAHAD_KINDS GALAHAD_KINDS_64
#define GALAHAD_SYMBOLS GALAHAD_SYMBOLS_64
#endif

#endif
