! Every procedure of an LPB module, on the manual's example. -DREAL_32 and -DINTEGER_64 choose the variant.
#include "galahad_modules.h"
program lpb_interface
  use GALAHAD_KINDS_precision
  use GALAHAD_LPB_precision
  use GALAHAD_SYMBOLS
  implicit none
  real(rp_), parameter :: infinity = 1e20_rp_, tolerance = 1e-5_rp_
  integer(ip_), parameter :: n = 3, m = 2, unit = 21
  character(14), parameter :: formats(3) = [character(14) :: 'COORDINATE', 'SPARSE_BY_ROWS', 'DENSE']
  type(LPB_control_type) :: control
  type(LPB_inform_type) :: inform
  integer(ip_) :: status, X_stat(n), C_stat(m)
  integer :: k

  do k = 1, size(formats)
    call test_solve(formats(k))
    call test_import(formats(k), base=1_ip_)
    call test_import(formats(k), base=0_ip_)
  end do
  call test_companion_modules()
  call test_full_data()
  call test_refusals()
  call test_specfile_and_printout()

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    write (*, *) 'failed: ', what, ', status', inform%status
    error stop 1
  end subroutine

  subroutine test_companion_modules()
    use GALAHAD_KINDS, only: integer_kind => ip_
    use GALAHAD_QPT_precision, only: problem_type => QPT_problem_type
    use GALAHAD_SMT_precision, only: matrix_type => SMT_type, put => SMT_put
    type(problem_type) :: p
    type(matrix_type) :: A
    call put(A%type, 'DENSE', status)
    p%A = A
    call check(SMT_get(p%A%type) == 'DENSE', 'SMT and QPT')
    call check(all([integer_kind, kind(GALAHAD_ok), kind(p%n)] == ip_), 'the kind of integers')
  end subroutine

  subroutine set_example(p, storage)
    type(QPT_problem_type), intent(out) :: p
    character(*), intent(in) :: storage
    p%n = n; p%m = m; p%f = 1; p%A%ne = 4
    p%G = [1, 2, 0]; p%C_l = [1, 2]; p%C_u = [2, 2]
    p%X_l = [-1.0_rp_, 3.0_rp_, -infinity]; p%X_u = [1.0_rp_, infinity, 2.0_rp_]
    allocate (p%X(n), p%Z(n), p%C(m), p%Y(m), source=0.0_rp_)
    call SMT_put(p%A%type, storage, status)
    call check(status == 0 .and. SMT_get(p%A%type) == storage, 'SMT_put')
    p%A%row = [1, 1, 2, 2]; p%A%col = [1, 2, 2, 3]; p%A%ptr = [1, 3, 5]; p%A%val = [2, 1, 1, 1]
    if (storage == 'DENSE') p%A%val = [2, 1, 0, 0, 1, 1]
  end subroutine

  subroutine check_answer(p)
    type(QPT_problem_type), intent(in) :: p
    call check(inform%status == GALAHAD_ok .and. inform%feasible .and. abs(inform%obj - 6) < tolerance, 'objective')
    call check(all(abs(p%X - [-1, 3, -1]) < tolerance) .and. all(abs(p%C - [1, 2]) < tolerance), 'solution')
    call check(all(abs(p%G - [2*p%Y(1), p%Y(1) + p%Y(2), p%Y(2)] - p%Z) < tolerance), 'multipliers')
    call check(all(X_stat(:2) < 0) .and. X_stat(3) == 0 .and. all(C_stat < 0), 'statuses')
    call check(inform%SBLS_inform%SLS_inform%solver == 'centralpath' .and. inform%bad_alloc == '', 'strings')
    call check(inform%CRO_inform%dependent == 1 .and. inform%time%clock_total > 0, 'nested records')
  end subroutine

  subroutine test_solve(storage)
    character(*), intent(in) :: storage
    type(QPT_problem_type) :: p
    type(LPB_data_type) :: data
    call set_example(p, storage)
    call LPB_initialize(data, control, inform)
    call check(inform%status == 0 .and. inform%iter == -1 .and. control%maxit == 1000, 'defaults')
    call check(control%CRO_control%IR_control%prefix == '" - IR:"', 'defaults to the last field')
    call LPB_solve(p, data, control, inform, C_stat, X_stat)
    call check_answer(p)
    deallocate (p%G)
    p%gradient_kind = 1
    call LPB_solve(p, data, control, inform)
    call check(inform%status == 0 .and. abs(inform%obj - 2) < tolerance, 'g = 1')
    p%gradient_kind = 0
    call LPB_solve(p, data, control, inform)
    call check(inform%status == 0 .and. abs(inform%obj - 1) < tolerance, 'g = 0')
    call LPB_terminate(data, control, inform)
  end subroutine

  subroutine test_import(storage, base)
    character(*), intent(in) :: storage
    integer(ip_), intent(in) :: base
    type(QPT_problem_type) :: p
    type(LPB_full_data_type) :: data
    call set_example(p, storage)
    call LPB_initialize(data, control, inform)
    data%f_indexing = base == 1
    control%maxit = 1
    call LPB_import(control, data, status, n, m, storage, p%A%ne, p%A%row - 1 + base, p%A%col - 1 + base, &
                    p%A%ptr - 1 + base)
    call check(status == 0, 'LPB_import')
    call LPB_solve_lp(data, status, p%G, p%f, p%A%val, p%C_l, p%C_u, p%X_l, p%X_u, p%X, p%C, p%Y, p%Z)
    call check(status == GALAHAD_error_max_iterations, 'maxit')
    control%maxit = 100
    call LPB_reset_control(control, data, status)
    call LPB_solve_lp(data, status, p%G, p%f, p%A%val, p%C_l, p%C_u, p%X_l, p%X_u, p%X, p%C, p%Y, p%Z, X_stat, C_stat)
    call LPB_information(data, inform, status)
    call check_answer(p)
    call LPB_import(control, data, status, n, m, 'coordinate', p%A%ne, A_col=p%A%col)
    call check(status == GALAHAD_error_optional, 'a missing A_row')
    call LPB_terminate(data, control, inform)
  end subroutine

  subroutine test_full_data()
    type(QPT_problem_type) :: p
    type(LPB_full_data_type) :: data
    type(LPB_dims_type) :: dims
    call check(storage_size(dims) >= 0, 'LPB_dims_type')
    call set_example(p, 'DENSE')
    call LPB_full_initialize(data, control, inform)
    control%series_order = 3
    call LPB_import(control, data, status, n, m, 'DENSE', p%A%ne)
    data%LPB_control%maxit = 1
    call LPB_solve_lp(data, status, p%G, p%f, p%A%val, p%C_l, p%C_u, p%X_l, p%X_u, p%X, p%C, p%Y, p%Z)
    call check(data%LPB_control%series_order == 3 .and. data%LPB_inform%status == -18, 'the components of full data')
    call LPB_solve_lp(data, status, p%G, p%f, p%A%val, p%C_l, p%C_u, p%X_l, p%X_u, p%X, p%C, p%Y, p%Z, &
                      X_stat, C_stat(:1))
    call check(status == -79 .and. data%LPB_inform%bad_alloc == 'C_stat is too short', 'a short C_stat')
    call LPB_full_terminate(data, control, inform)
  end subroutine

  subroutine test_refusals()
    integer, parameter :: expected(*) = [-3, -3, -3, -4, -79, -79, -79, -79, -79, -3, -3]
    character(8), parameter :: culprits(*) = [character(8) :: 'n = 0', 'A_type', 'A_row[1]', 'x_l[1]', 'x_u', 'A_row', &
                                              'X_stat', 'x_l', 'c_l', 'm =', 'A_type']
    type(QPT_problem_type) :: p
    type(LPB_data_type) :: data
    integer :: fault
    call LPB_initialize(data, control, inform)
    do fault = 1, size(expected)
      call set_example(p, 'COORDINATE')
      if (fault == 1) p%n = 0
      if (fault == 2) call SMT_put(p%A%type, 'DIAGONAL')
      if (fault == 3) p%A%row(1) = 3
      if (fault == 4) p%X_l(1) = 2
      if (fault == 5) deallocate (p%X_u)
      if (fault == 6) p%A%ne = 5
      if (fault == 8) p%n = 10**9
      if (fault == 8) p%gradient_kind = 1
      if (fault == 9) p%m = 10**9
      if (fault == 9) deallocate (p%C)
      if (fault == 10) p%m = huge(p%m)
      if (fault == 10) call SMT_put(p%A%type, 'SPARSE_BY_ROWS')
      if (fault == 11) deallocate (p%A%type)
      if (fault == 7) call LPB_solve(p, data, control, inform, C_stat, X_stat(:2))
      if (fault /= 7) call LPB_solve(p, data, control, inform)
      call check(inform%status == expected(fault), 'the status for '//culprits(fault))
      call check(index(inform%bad_alloc, trim(culprits(fault))) > 0, 'the message for '//culprits(fault))
      call check(allocated(p%C) .neqv. fault == 9, 'no allocation on the word of m')
    end do
    call set_example(p, 'COORDINATE')
    call LPB_solve(p, data, control, inform, C_stat, X_stat)
    call check_answer(p)
    call LPB_terminate(data, control, inform)
  end subroutine

  subroutine test_specfile_and_printout()
    type(QPT_problem_type) :: p
    type(LPB_data_type) :: data
    character(80) :: line
    call set_example(p, 'DENSE')
    call LPB_initialize(data, control, inform)
    open (unit, status='scratch')
    write (unit, '(a)') 'BEGIN LPB', ' print-level 1', ' output-line-prefix "lp:"', 'END', &
      'BEGIN OTHER', ' series-order 5', 'END', 'BEGIN SBLS', ' factorization-used 2', 'END'
    call LPB_read_specfile(control, unit)
    call check(control%print_level == 1 .and. control%series_order == 2, 'the LPB block')
    call check(control%SBLS_control%factorization == 2, 'a nested block')
    call LPB_read_specfile(control, unit, 'OTHER')
    call check(control%series_order == 5, 'alt_specname')
    close (unit)

    open (unit, status='scratch')
    control%out = unit
    call LPB_solve(p, data, control, inform, C_stat, X_stat)
    call check_answer(p)
    rewind (unit)
    read (unit, '(/, a)') line
    call check(line == 'lp: problem dimensions before preprocessing:', 'the printout, on a unit of ours')
    close (unit)
    call LPB_terminate(data, control, inform)
  end subroutine

end program
