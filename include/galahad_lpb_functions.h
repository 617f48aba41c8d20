/* The functions of LPB. Included once for each variant: use galahad_lpb.h or galahad_c.h. */

#include "galahad_lpb_structs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Stores a new handle in *data, and the defaults in *control. */
void GALAHAD_NAME(lpb_initialize)(void **data, struct GALAHAD_NAME(lpb_control_type) *control, ipc_ *status);

/* Changes *control as the named specification file says. A missing file changes nothing. */
void GALAHAD_NAME(lpb_read_specfile)(struct GALAHAD_NAME(lpb_control_type) *control, const char specfile[]);

/* Copies the controls, and the pattern of the m by n matrix A, into the handle. A_type is "coordinate" (A_ne entries
 * in A_row and A_col), "sparse_by_rows" (A_col, and m + 1 entries in A_ptr) or "dense" (by rows). The other arrays may
 * be NULL. Indices start from 1 if control->f_indexing is set, and otherwise from 0. */
void GALAHAD_NAME(lpb_import)(struct GALAHAD_NAME(lpb_control_type) *control, void **data, ipc_ *status, ipc_ n, ipc_ m,
                              const char A_type[], ipc_ A_ne, const ipc_ A_row[], const ipc_ A_col[],
                              const ipc_ A_ptr[]);

/* Replaces the handle's copy of the controls. */
void GALAHAD_NAME(lpb_reset_control)(struct GALAHAD_NAME(lpb_control_type) *control, void **data, ipc_ *status);

/* Solves with the imported pattern, as often as you like. At a solution c = Ax and g = A'y + z. x_stat and c_stat are
 * negative on a lower bound, positive on an upper one, and otherwise 0; without them there is no crossover. */
void GALAHAD_NAME(lpb_solve_lp)(void **data, ipc_ *status, ipc_ n, ipc_ m, const rpc_ g[], const rpc_ f, ipc_ a_ne,
                                const rpc_ A_val[], const rpc_ c_l[], const rpc_ c_u[], const rpc_ x_l[],
                                const rpc_ x_u[], rpc_ x[], rpc_ c[], rpc_ y[], rpc_ z[], ipc_ x_stat[], ipc_ c_stat[]);

/* Copies out the record of the last solve. After a refused call, inform->bad_alloc says what was wrong. */
void GALAHAD_NAME(lpb_information)(void **data, struct GALAHAD_NAME(lpb_inform_type) *inform, ipc_ *status);

/* Frees the handle and sets *data to NULL. *inform gets the record of the last solve, with status 0. */
void GALAHAD_NAME(lpb_terminate)(void **data, struct GALAHAD_NAME(lpb_control_type) *control,
                                 struct GALAHAD_NAME(lpb_inform_type) *inform);

#ifdef __cplusplus
}
#endif
