! The example of LPB's manual: minimise x1 + 2 x2 + 1 subject to
! 1 <= 2 x1 + x2 <= 2, x2 + x3 = 2, -1 <= x1 <= 1, x2 >= 3 and x3 <= 2.
program lpb_example
  use GALAHAD_LPB_double
  implicit none
  integer, parameter :: wp = kind(1d0)
  real(wp), parameter :: infinity = 1e20_wp
  type(QPT_problem_type) :: p
  type(LPB_data_type) :: data
  type(LPB_control_type) :: control
  type(LPB_inform_type) :: inform
  integer :: C_stat(2), X_stat(3), stat

  p%n = 3; p%m = 2; p%f = 1
  allocate (p%G, source=[1.0_wp, 2.0_wp, 0.0_wp])
  allocate (p%C_l, source=[1.0_wp, 2.0_wp])
  allocate (p%C_u, source=[2.0_wp, 2.0_wp])
  allocate (p%X_l, source=[-1.0_wp, 3.0_wp, -infinity])
  allocate (p%X_u, source=[1.0_wp, infinity, 2.0_wp])
  allocate (p%X(3), p%Z(3), p%C(2), p%Y(2), source=0.0_wp)
  call SMT_put(p%A%type, 'COORDINATE', stat)
  p%A%ne = 4
  allocate (p%A%row, source=[1, 1, 2, 2])
  allocate (p%A%col, source=[1, 2, 2, 3])
  allocate (p%A%val, source=[2.0_wp, 1.0_wp, 1.0_wp, 1.0_wp])

  call LPB_initialize(data, control, inform)
  control%infinity = infinity
  call LPB_solve(p, data, control, inform, C_stat=C_stat, X_stat=X_stat)
  if (inform%status /= 0) error stop 'LPB_solve failed'
  write (*, '(a, es12.4, /, a, 3es12.4)') ' objective', inform%obj, ' solution ', p%X
  if (abs(inform%obj - 6) > 1e-7_wp) error stop 'the objective should be 6'
  call LPB_terminate(data, control, inform)
end program
