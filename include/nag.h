/* NAG's FL and CL interfaces, under the header name of Mark 27 and later. */
#ifndef NAG_H
#define NAG_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "nagmk26.h"

#define Nag_FALSE 0
#define Nag_TRUE 1

/* The names of older Marks. */
#ifndef FALSE
#define FALSE 0
#endif
#ifndef TRUE
#define TRUE 1
#endif
typedef void *Pointer;

#define NAGERR_DEFAULT ((NagError *)0)
#define NAGCOMM_NULL ((Nag_Comm *)0)
#define E04_DEFAULT ((Nag_E04_Opt *)0)
#define NULLFN 0
#define NAG_ERROR_BUF_LEN 512

/* Start a NagError: quietly, or so that failures are printed. */
#define INIT_FAIL(fail) \
    ((fail).code = NE_NOERROR, (fail).print = Nag_FALSE, (fail).message[0] = 0, (fail).handler = 0, (fail).errnum = 0)
#define SET_FAIL(fail) (INIT_FAIL(fail), (fail).print = Nag_TRUE)

/* Codes that programs may test for, and that are never returned. */
#define NE_ALREADY_DEFINED 11001
#define NE_NO_LICENCE 11002
#define NE_NOT_CLOSE_FILE 11003

/* An array of no elements is not a null pointer, which programs take for a failure. */
#define NAG_ALLOC(n, type) ((type *)calloc((n) > 0 ? (size_t)(n) : 1, sizeof(type)))
#define NAG_FREE(pointer) (free(pointer), (pointer) = 0)

/* printf's and scanf's conversion for Integer. */
#if defined(CENTRALPATH_ILP64) && defined(_WIN32)
#define NAG_IFMT "lld"
#elif defined(CENTRALPATH_ILP64)
#define NAG_IFMT "ld"
#else
#define NAG_IFMT "d"
#endif

/* The long names. */
#define nag_opt_handle_init e04rac
#define nag_opt_handle_set_property e04rcc
#define nag_opt_handle_set_linobj e04rec
#define nag_opt_handle_set_quadobj e04rfc
#define nag_opt_handle_set_simplebounds e04rhc
#define nag_opt_handle_set_linconstr e04rjc
#define nag_opt_handle_set_get_integer e04rwc
#define nag_opt_handle_set_get_real e04rxc
#define nag_opt_handle_print e04ryc
#define nag_opt_handle_free e04rzc
#define nag_opt_handle_read_file e04sac
#define nag_opt_handle_add_vars e04tac
#define nag_opt_handle_enable e04tbc
#define nag_opt_handle_disable e04tcc
#define nag_opt_handle_set_bound e04tdc
#define nag_opt_handle_set_linobj_coeff e04tec
#define nag_opt_handle_set_linconstr_coeff e04tjc
#define nag_opt_handle_opt_set e04zmc
#define nag_opt_handle_opt_get e04znc
#define nag_opt_handle_opt_set_file e04zpc
#define nag_opt_handle_solve_lp_ipm e04mtc
#define nag_opt_handle_solve_lp_simplex e04mkc
#define nag_opt_lp e04mfc
#define nag_opt_lp_solve e04mfc
#define nag_opt_init e04xxc
#define nag_opt_read e04xyc
#define nag_opt_free e04xzc
#define nag_opt_qpconvex2_sparse_init e04npc
#define nag_opt_sparse_convex_qp_init e04npc
#define nag_opt_qpconvex2_sparse_solve e04nqc
#define nag_opt_sparse_convex_qp_solve e04nqc
#define nag_opt_qpconvex2_sparse_option_file e04nrc
#define nag_opt_sparse_convex_qp_option_set_file e04nrc
#define nag_opt_qpconvex2_sparse_option_string e04nsc
#define nag_opt_sparse_convex_qp_option_set_string e04nsc
#define nag_opt_qpconvex2_sparse_option_integer_set e04ntc
#define nag_opt_sparse_convex_qp_option_set_integer e04ntc
#define nag_opt_qpconvex2_sparse_option_double_set e04nuc
#define nag_opt_sparse_convex_qp_option_set_double e04nuc
#define nag_opt_qpconvex2_sparse_option_integer_get e04nxc
#define nag_opt_sparse_convex_qp_option_get_integer e04nxc
#define nag_opt_qpconvex2_sparse_option_double_get e04nyc
#define nag_opt_sparse_convex_qp_option_get_double e04nyc
#define nag_licence_query a00acc
#define nag_info_licence a00acc
#define nag_open_file x04acc
#define nag_file_open x04acc
#define nag_close_file x04adc
#define nag_file_close x04adc
#define X02AJC (x02ajf_())
#define nag_machine_precision X02AJC

#endif
