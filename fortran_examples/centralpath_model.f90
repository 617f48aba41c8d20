! The library's own functions from Fortran: build, solve, read the duals, change, and solve again.

module watching
  use, intrinsic :: iso_c_binding
  use centralpath
  implicit none
contains

  ! Ends the solve at the iteration that `data` points to.
  function stop_early(progress, data) result(reply) bind(c)
    type(centralpath_progress), intent(in) :: progress
    type(c_ptr), value :: data
    integer(c_int) :: reply
    integer, pointer :: last

    call c_f_pointer(data, last)
    reply = merge(1_c_int, 0_c_int, progress%iterations == last .and. progress%seconds > 0)
  end function stop_early

  subroutine ok(code)
    integer(c_int), intent(in) :: code

    if (code == CENTRALPATH_OK) return
    print '(a)', centralpath_text(centralpath_last_error())
    error stop
  end subroutine ok

end module watching

program furniture
  use watching
  implicit none
  integer, parameter :: i4 = c_int32_t, i8 = c_int64_t
  real(c_double), parameter :: none = 1d20
  procedure(centralpath_progress_callback), pointer :: callback
  type(c_ptr) :: model
  real(c_double) :: x(2), y(2), value, ends(2, 2), profits(2), row(4)
  integer(c_int32_t) :: rows(2)
  integer(c_int64_t) :: length
  integer(c_int) :: status
  integer, target :: last = 2
  character(kind=c_char, len=16) :: name

  ! Maximize 45 x0 + 80 x1 with 5 x0 + 20 x1 <= 400, 10 x0 + 15 x1 <= 450 and x >= 0.
  call ok(centralpath_model_new(model))
  call ok(centralpath_model_set_sense(model, CENTRALPATH_MAXIMIZE))
  call ok(centralpath_model_add_columns(model, 2_i8, [45d0, 80d0], [0d0, 0d0], [none, none]))
  call ok(centralpath_model_add_rows(model, 2_i8, [-none, -none], [400d0, 450d0], [integer(i8) :: 0, 2, 4], &
                                     [integer(i4) :: 0, 1, 0, 1], [5d0, 20d0, 10d0, 15d0]))
  call ok(centralpath_model_set_row_name(model, 0_i4, 'wood' // c_null_char))

  call ok(centralpath_model_solve(model, status))
  call ok(centralpath_model_get_solution(model, x=x, y=y))
  call ok(centralpath_model_get_basis(model, rows=rows))
  call ok(centralpath_model_get_row_name(model, 0_i4, name, len(name, i8), length))
  if (status /= CENTRALPATH_OPTIMAL .or. any(abs([x, y] - [24, 14, 1, 4]) > 1d-9)) error stop 'wrong optimum'
  if (any(rows /= CENTRALPATH_AT_UPPER) .or. name(:length) /= 'wood') error stop 'wrong basis or name'
  call ok(centralpath_model_get_ranging(model, row_upper=ends))
  if (any(abs(ends(:, 1) - [225, 600]) > 1d-9)) error stop 'wrong interval'
  call ok(centralpath_model_get_tableau_row(model, 0_i4, row))
  if (any(abs(row - [1d0, 0d0, 0.12d0, -0.16d0]) > 1d-9)) error stop 'wrong tableau'

  call ok(centralpath_model_solve_scenarios(model, 2_i8, row_upper=[400d0, 450d0, 400d0, 451d0], objectives=profits))
  if (any(abs(profits - [2200, 2204]) > 1d-9)) error stop 'wrong scenarios'
  call ok(centralpath_model_solve_lexicographic(model, 2_i8, [2d0, 3d0, 0d0, 1d0]))
  call ok(centralpath_model_get_solution(model, x=x))
  call ok(centralpath_model_feasibility_relaxation(model, row_violations=y))
  if (any(abs([x, y] - [24, 14, 0, 0]) > 1d-9)) error stop 'wrong order of objectives, or wrong violations'
  call ok(centralpath_model_set_start(model, x))

  call ok(centralpath_model_set_row_bounds(model, 1_i8, [0_i4], [-none], [401d0]))
  call ok(centralpath_model_solve(model))
  call ok(centralpath_model_get_info(model, 'objective' // c_null_char, value))
  if (abs(value - 2201) > 1d-9) error stop 'wrong objective'

  callback => stop_early
  call ok(centralpath_model_set_progress_callback(model, c_funloc(callback), c_loc(last)))
  call ok(centralpath_model_set_option(model, 'method' // c_null_char, 'self-dual' // c_null_char))
  call ok(centralpath_model_set_option(model, 'presolve' // c_null_char, 'no' // c_null_char))
  call ok(centralpath_model_solve(model, status))
  if (status /= CENTRALPATH_INTERRUPTED) error stop 'not stopped'

  if (centralpath_model_delete_rows(model, 1_i8, [7_i4]) /= CENTRALPATH_ERROR_ARGUMENT) error stop 'not refused'
  if (index(centralpath_text(centralpath_last_error()), 'row[0] is 7') /= 1) error stop 'wrong message'
  call ok(centralpath_model_free(model))
end program furniture
