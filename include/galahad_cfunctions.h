/* Gives the plain names of GALAHAD's functions and structs the suffix of the variant that is being compiled. */
#ifndef GALAHAD_CFUNCTIONS_H
#define GALAHAD_CFUNCTIONS_H

#if defined(REAL_32) && defined(INTEGER_64)
#define GALAHAD_NAME(name) name##_s_64
#elif defined(REAL_32)
#define GALAHAD_NAME(name) name##_s
#elif defined(INTEGER_64)
#define GALAHAD_NAME(name) name##_64
#else
#define GALAHAD_NAME(name) name
#endif

#define lpb_initialize GALAHAD_NAME(lpb_initialize)
#define lpb_read_specfile GALAHAD_NAME(lpb_read_specfile)
#define lpb_import GALAHAD_NAME(lpb_import)
#define lpb_reset_control GALAHAD_NAME(lpb_reset_control)
#define lpb_solve_lp GALAHAD_NAME(lpb_solve_lp)
#define lpb_information GALAHAD_NAME(lpb_information)
#define lpb_terminate GALAHAD_NAME(lpb_terminate)
#define lpb_time_type GALAHAD_NAME(lpb_time_type)
#define lpb_control_type GALAHAD_NAME(lpb_control_type)
#define lpb_inform_type GALAHAD_NAME(lpb_inform_type)
#define fdc_control_type GALAHAD_NAME(fdc_control_type)
#define fdc_inform_type GALAHAD_NAME(fdc_inform_type)
#define sbls_control_type GALAHAD_NAME(sbls_control_type)
#define sbls_inform_type GALAHAD_NAME(sbls_inform_type)
#define fit_control_type GALAHAD_NAME(fit_control_type)
#define fit_inform_type GALAHAD_NAME(fit_inform_type)
#define roots_control_type GALAHAD_NAME(roots_control_type)
#define roots_inform_type GALAHAD_NAME(roots_inform_type)
#define cro_control_type GALAHAD_NAME(cro_control_type)
#define cro_inform_type GALAHAD_NAME(cro_inform_type)
#define sls_control_type GALAHAD_NAME(sls_control_type)
#define sls_inform_type GALAHAD_NAME(sls_inform_type)
#define uls_control_type GALAHAD_NAME(uls_control_type)
#define uls_inform_type GALAHAD_NAME(uls_inform_type)
#define ir_control_type GALAHAD_NAME(ir_control_type)
#define ir_inform_type GALAHAD_NAME(ir_inform_type)
#define fdc_time_type GALAHAD_NAME(fdc_time_type)
#define sbls_time_type GALAHAD_NAME(sbls_time_type)
#define cro_time_type GALAHAD_NAME(cro_time_type)
#define sls_time_type GALAHAD_NAME(sls_time_type)
#define nodend_control_type GALAHAD_NAME(nodend_control_type)
#define nodend_inform_type GALAHAD_NAME(nodend_inform_type)
#define nodend_time_type GALAHAD_NAME(nodend_time_type)
#define scu_inform_type GALAHAD_NAME(scu_inform_type)
#define rpd_inform_type GALAHAD_NAME(rpd_inform_type)

#endif
