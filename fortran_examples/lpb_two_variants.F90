! Two variants of LPB in one program: each maximises x1 + 2 x2 subject to x1 + x2 <= 1 and x >= 0.
program lpb_two_variants
  use GALAHAD_LPB_double
  use GALAHAD_LPB_single_64, only: LPB_initialize, LPB_import, LPB_solve_lp, LPB_terminate, &
                                   short_data => LPB_full_data_type, short_control => LPB_control_type, &
                                   short_inform => LPB_inform_type
  use GALAHAD_KINDS_single_64, only: long => ip_
  implicit none
  type(LPB_full_data_type) :: data
  type(LPB_control_type) :: control
  type(LPB_inform_type) :: inform
  type(short_data) :: data_s
  type(short_control) :: control_s
  type(short_inform) :: inform_s
  double precision :: x(2) = 0, c(1), y(1) = 0, z(2) = 0
  real :: x_s(2) = 0, c_s(1), y_s(1) = 0, z_s(2) = 0
  integer :: status
  integer(long) :: status_s

  call LPB_initialize(data, control, inform)
  call LPB_initialize(data_s, control_s, inform_s)
  call LPB_import(control, data, status, 2, 1, 'dense', 2)
  call LPB_import(control_s, data_s, status_s, 2_long, 1_long, 'dense', 2_long)
  call LPB_solve_lp(data, status, [-1d0, -2d0], 0d0, [1d0, 1d0], [-1d20], [1d0], [0d0, 0d0], [1d20, 1d20], x, c, y, z)
  call LPB_solve_lp(data_s, status_s, [-1., -2.], 0., [1., 1.], [-1e20], [1.], [0., 0.], [1e20, 1e20], &
                    x_s, c_s, y_s, z_s)
  call LPB_terminate(data, control, inform)
  call LPB_terminate(data_s, control_s, inform_s)
  write (*, '(a, 2f8.4)') ' double', x, ' single', x_s
  if (status /= 0 .or. status_s /= 0) error stop 'a solve failed'
  if (any(abs(x - [0, 1]) > 1d-7) .or. any(abs(x_s - [0, 1]) > 1e-5)) error stop 'the solution should be (0, 1)'
end program
