! One file that uses the vendors' modules and ours. Its flags are centralpath-beside's.
program both
  use, intrinsic :: iso_c_binding, only: c_ptr
  use nag_library, only: their_e04raf => e04raf, e04stf
  use centralpath_nag_library, only: e04raf, nagf_opt_handle_free, x02ajf
  use GALAHAD_LPB_double, only: their_control_type => LPB_control_type, their_initialize => initialize
  use centralpath_LPB_double
  implicit none
  type(c_ptr) :: ours, theirs
  type(their_control_type) :: their_control
  type(LPB_data_type) :: data
  type(LPB_control_type) :: control
  type(LPB_inform_type) :: inform
  integer :: ifail = 0

  call e04raf(ours, 1, ifail)
  call their_e04raf(theirs, 1, ifail)
  if (e04stf(theirs) /= 1) error stop 'their handle'
  if (e04stf(ours) /= 0) error stop 'our handle'
  if (x02ajf() <= 0) error stop 'a function'
  call nagf_opt_handle_free(ours, ifail)

  call their_initialize(their_control)
  call LPB_initialize(data, control, inform)
  if (their_control%maxit /= -77 .or. control%maxit /= 1000) error stop 'LPB'
  call LPB_terminate(data, control, inform)
end program
