! The body of GALAHAD_LPB_double and its siblings, for the kinds ip_ and rp_. It calls the C functions.
use, intrinsic :: iso_c_binding
use GALAHAD_SYMBOLS
use centralpath_lpb_support
implicit none
private
public :: SMT_type, SMT_put, SMT_get, QPT_problem_type
public :: LPB_control_type, LPB_time_type, LPB_inform_type, LPB_data_type, LPB_full_data_type, LPB_dims_type
public :: LPB_initialize, LPB_read_specfile, LPB_solve, LPB_terminate, LPB_full_initialize, LPB_full_terminate
public :: LPB_import, LPB_reset_control, LPB_solve_lp, LPB_information

real(rp_), parameter :: u = epsilon(1.0_rp_)
integer, parameter :: variant = 1 + merge(1, 0, ip_ == long_) + merge(2, 0, rp_ == sp_)
character(5), parameter :: suffixes(4) = [character(5) :: '', '_64', '_s', '_s_64']
character(*), parameter :: suffix = trim(suffixes(variant))
! Bytes enough for the C structs of any variant.
integer, parameter :: control_bytes = 16000, inform_bytes = 34000

include 'galahad_lpb_types.inc'

type :: LPB_data_type
  private
  type(c_ptr) :: handle = c_null_ptr
  ! As last imported.
  integer(ip_) :: n = 0, m = 0, entries = 0
  ! The status array for which the last solve was refused, if it was.
  character(6) :: too_short = ''
end type

! In GALAHAD it describes the reordered problem. Nothing is reordered here, but a program may name the type.
type :: LPB_dims_type
end type

type :: LPB_full_data_type
  logical :: f_indexing = .true.
  type(LPB_data_type) :: LPB_data
  ! The controls of the next solve, and the record of the last.
  type(LPB_control_type) :: LPB_control
  type(LPB_inform_type) :: LPB_inform
end type

! Each is generic, so that a program that uses two variants need rename only the types.
interface LPB_initialize
  module procedure initialize, initialize_full
end interface
interface LPB_full_initialize
  module procedure initialize_full
end interface
interface LPB_full_terminate
  module procedure terminate_full
end interface
interface LPB_read_specfile
  module procedure read_specfile
end interface
interface LPB_solve
  module procedure solve
end interface
interface LPB_terminate
  module procedure terminate, terminate_full
end interface
interface LPB_import
  module procedure import_full
end interface
interface LPB_reset_control
  module procedure reset_control
end interface
interface LPB_solve_lp
  module procedure solve_full
end interface
interface LPB_information
  module procedure information_full
end interface

abstract interface
  subroutine initialize_form(data, control, status) bind(C)
    import
    type(c_ptr) :: data
    integer(c_int8_t) :: control(*)
    integer(ip_) :: status
  end subroutine

  subroutine read_spectext_form(control, text, block) bind(C)
    import
    integer(c_int8_t) :: control(*)
    character(kind=c_char), intent(in) :: text(*), block(*)
  end subroutine

  subroutine import_form(control, data, status, n, m, A_type, A_ne, A_row, A_col, A_ptr) bind(C)
    import
    integer(c_int8_t) :: control(*)
    type(c_ptr) :: data
    integer(ip_) :: status
    integer(ip_), value :: n, m, A_ne
    character(kind=c_char), intent(in) :: A_type(*)
    type(c_ptr), value :: A_row, A_col, A_ptr
  end subroutine

  subroutine reset_control_form(control, data, status) bind(C)
    import
    integer(c_int8_t) :: control(*)
    type(c_ptr) :: data
    integer(ip_) :: status
  end subroutine

  subroutine solve_lp_form(data, status, n, m, g, f, a_ne, A_val, c_l, c_u, x_l, x_u, x, c, y, z, x_stat, c_stat) &
      bind(C)
    import
    type(c_ptr) :: data
    integer(ip_) :: status
    integer(ip_), value :: n, m, a_ne
    real(rp_), value :: f
    type(c_ptr), value :: g, A_val, c_l, c_u, x_l, x_u, x, c, y, z, x_stat, c_stat
  end subroutine

  subroutine information_form(data, inform, status) bind(C)
    import
    type(c_ptr) :: data
    integer(c_int8_t) :: inform(*)
    integer(ip_) :: status
  end subroutine

  subroutine terminate_form(data, control, inform) bind(C)
    import
    type(c_ptr) :: data
    type(c_ptr), value :: control, inform
  end subroutine
end interface

procedure(initialize_form), bind(C, name='lpb_initialize'//suffix) :: c_initialize
procedure(read_spectext_form), bind(C, name='centralpath_lpb_read_spectext'//suffix) :: c_read_spectext
procedure(import_form), bind(C, name='lpb_import'//suffix) :: c_import
procedure(reset_control_form), bind(C, name='lpb_reset_control'//suffix) :: c_reset_control
procedure(solve_lp_form), bind(C, name='lpb_solve_lp'//suffix) :: c_solve_lp
procedure(information_form), bind(C, name='lpb_information'//suffix) :: c_information
procedure(terminate_form), bind(C, name='lpb_terminate'//suffix) :: c_terminate

contains

subroutine initialize(data, control, inform)
  type(LPB_data_type), intent(inout) :: data
  type(LPB_control_type), intent(out) :: control
  type(LPB_inform_type), intent(out) :: inform
  integer(c_int8_t), allocatable :: bytes(:)
  integer(ip_) :: status
  call release(data)
  call control_to_c(control, bytes)
  call c_initialize(data%handle, bytes, status)
  call control_from_c(control, bytes)
  call information(data, inform)
  inform%status = status
end subroutine

subroutine initialize_full(data, control, inform)
  type(LPB_full_data_type), intent(inout) :: data
  type(LPB_control_type), intent(out) :: control
  type(LPB_inform_type), intent(out) :: inform
  call initialize(data%LPB_data, control, inform)
  data%LPB_control = control
  data%LPB_inform = inform
end subroutine

subroutine read_specfile(control, device, alt_specname)
  type(LPB_control_type), intent(inout) :: control
  integer(ip_), intent(in) :: device
  character(*), intent(in), optional :: alt_specname
  integer(c_int8_t), allocatable :: bytes(:)
  character(:), allocatable :: text, block
  character(256) :: line
  logical :: is_open
  integer :: failure
  inquire (unit=device, opened=is_open, iostat=failure)
  if (failure /= 0 .or. .not. is_open) then
    if (control%error > 0) write (control%error, '(a, i0, a)') ' *** SPECFILE WARNING: unit ', device, ' is not open'
    return
  end if
  text = ''
  rewind (device, iostat=failure)
  do
    read (device, '(a)', iostat=failure) line
    if (failure /= 0) exit
    text = text//trim(line)//c_new_line
  end do
  rewind (device, iostat=failure)
  block = 'LPB'
  if (present(alt_specname)) block = alt_specname
  call control_to_c(control, bytes)
  call print_on_own_units(.true.)
  call c_read_spectext(bytes, text//c_null_char, block//c_null_char)
  call print_on_own_units(.false.)
  call control_from_c(control, bytes)
end subroutine

subroutine solve(prob, data, control, inform, C_stat, X_stat)
  type(QPT_problem_type), intent(inout) :: prob
  type(LPB_data_type), intent(inout) :: data
  type(LPB_control_type), intent(in) :: control
  type(LPB_inform_type), intent(out) :: inform
  integer(ip_), intent(out), optional, contiguous :: C_stat(:), X_stat(:)
  character(:), allocatable :: storage
  real(rp_), allocatable :: G(:)
  integer(ip_) :: status
  integer :: failure
  storage = ''
  if (allocated(prob%A%type)) storage = SMT_get(prob%A%type)
  prob%Hessian_kind = 0
  failure = 0
  call import_pattern(control, data, status, prob%n, prob%m, storage, prob%A%ne, .true., &
                      prob%A%row, prob%A%col, prob%A%ptr)
  if (status == GALAHAD_ok) then
    ! Nothing is allocated on the word of n or m alone. Bounds that are too short are refused by the solve.
    if (prob%gradient_kind == 0 .or. prob%gradient_kind == 1) then
      if (reaches(prob%X_l, prob%n)) allocate (G(prob%n), source=real(prob%gradient_kind, rp_), stat=failure)
    else if (allocated(prob%G)) then
      allocate (G, source=prob%G, stat=failure)
    end if
    if (failure == 0 .and. .not. allocated(prob%C) .and. reaches(prob%C_l, prob%m)) then
      allocate (prob%C(prob%m), stat=failure)
    end if
    call solve_values(data, status, G, prob%f, prob%A%val, prob%C_l, prob%C_u, prob%X_l, prob%X_u, &
                      prob%X, prob%C, prob%Y, prob%Z, X_stat, C_stat)
  end if
  call information(data, inform)
  if (status == GALAHAD_error_unknown_storage) status = GALAHAD_error_restrictions
  if (failure /= 0) then
    status = GALAHAD_error_allocate
    inform%alloc_status = failure
  end if
  inform%status = status
end subroutine

subroutine terminate(data, control, inform)
  type(LPB_data_type), intent(inout) :: data
  type(LPB_control_type), intent(in) :: control
  type(LPB_inform_type), intent(inout) :: inform
  ! Freeing cannot fail, so no control bears on it.
  associate (unused => control); end associate
  call release(data)
  inform%status = GALAHAD_ok
end subroutine

subroutine terminate_full(data, control, inform)
  type(LPB_full_data_type), intent(inout) :: data
  type(LPB_control_type), intent(in) :: control
  type(LPB_inform_type), intent(inout) :: inform
  call terminate(data%LPB_data, control, inform)
end subroutine

subroutine import_full(control, data, status, n, m, A_type, A_ne, A_row, A_col, A_ptr)
  type(LPB_control_type), intent(inout) :: control
  type(LPB_full_data_type), intent(inout) :: data
  integer(ip_), intent(out) :: status
  integer(ip_), intent(in) :: n, m, A_ne
  character(*), intent(in) :: A_type
  integer(ip_), intent(in), optional, contiguous :: A_row(:), A_col(:), A_ptr(:)
  call import_pattern(control, data%LPB_data, status, n, m, A_type, A_ne, data%f_indexing, A_row, A_col, A_ptr)
  if (status == GALAHAD_ok) data%LPB_control = control
end subroutine

subroutine reset_control(control, data, status)
  type(LPB_control_type), intent(in) :: control
  type(LPB_full_data_type), intent(inout) :: data
  integer(ip_), intent(out) :: status
  integer(c_int8_t), allocatable :: bytes(:)
  call control_to_c(control, bytes)
  call print_on_own_units(.true.)
  call c_reset_control(bytes, data%LPB_data%handle, status)
  call print_on_own_units(.false.)
  if (status == GALAHAD_ok) data%LPB_control = control
end subroutine

subroutine solve_full(data, status, G, f, A_val, C_l, C_u, X_l, X_u, X, C, Y, Z, X_stat, C_stat)
  type(LPB_full_data_type), intent(inout) :: data
  integer(ip_), intent(out) :: status
  real(rp_), intent(in) :: f
  real(rp_), intent(in), contiguous :: G(:), A_val(:), C_l(:), C_u(:), X_l(:), X_u(:)
  real(rp_), intent(inout), contiguous :: X(:), Y(:), Z(:)
  real(rp_), intent(out), contiguous :: C(:)
  integer(ip_), intent(out), optional, contiguous :: X_stat(:), C_stat(:)
  integer(c_int8_t), allocatable :: bytes(:)
  call control_to_c(data%LPB_control, bytes)
  call print_on_own_units(.true.)
  call c_reset_control(bytes, data%LPB_data%handle, status)
  call print_on_own_units(.false.)
  if (status /= GALAHAD_ok) return
  call solve_values(data%LPB_data, status, G, f, A_val, C_l, C_u, X_l, X_u, X, C, Y, Z, X_stat, C_stat)
  call information(data%LPB_data, data%LPB_inform)
end subroutine

subroutine information_full(data, inform, status)
  type(LPB_full_data_type), intent(inout) :: data
  type(LPB_inform_type), intent(out) :: inform
  integer(ip_), intent(out) :: status
  call information(data%LPB_data, inform, status)
end subroutine

! An array that is absent, unallocated or too short reaches the C function as NULL, which gives status -79.
subroutine import_pattern(control, data, status, n, m, storage, ne, f_indexing, row, col, ptr)
  type(LPB_control_type), intent(in) :: control
  type(LPB_data_type), intent(inout) :: data
  integer(ip_), intent(out) :: status
  integer(ip_), intent(in) :: n, m, ne
  character(*), intent(in) :: storage
  logical, intent(in) :: f_indexing
  integer(ip_), intent(in), optional, contiguous, target :: row(:), col(:), ptr(:)
  integer(c_int8_t), allocatable :: bytes(:)
  integer(long_) :: entries, starts
  ! LPB_solve may be called again after LPB_terminate.
  if (.not. c_associated(data%handle)) then
    call control_to_c(control, bytes)
    call c_initialize(data%handle, bytes, status)
  end if
  data%too_short = ''
  starts = min(int(m, long_), huge(starts) - 1) + 1
  entries = 0
  select case (storage)
  case ('dense', 'DENSE')
    if (m > 0 .and. n > 0) entries = min(int(m, long_), huge(entries)/n)*n
  case ('coordinate', 'COORDINATE')
    entries = ne
  case default
    if (m >= 0 .and. c_associated(first_int(ptr, starts))) entries = int(ptr(starts), long_) - ptr(1)
  end select
  call control_to_c(control, bytes, f_indexing)
  call print_on_own_units(.true.)
  call c_import(bytes, data%handle, status, n, m, storage//c_null_char, int(entries, ip_), &
                first_int(row, entries), first_int(col, entries), first_int(ptr, starts))
  call print_on_own_units(.false.)
  if (status == GALAHAD_ok) data = LPB_data_type(data%handle, n, m, int(entries, ip_))
end subroutine

subroutine solve_values(data, status, G, f, A_val, C_l, C_u, X_l, X_u, X, C, Y, Z, X_stat, C_stat)
  type(LPB_data_type), intent(inout) :: data
  integer(ip_), intent(out) :: status
  real(rp_), intent(in) :: f
  real(rp_), intent(in), optional, contiguous, target :: G(:), A_val(:), C_l(:), C_u(:), X_l(:), X_u(:)
  real(rp_), intent(inout), optional, contiguous, target :: X(:), C(:), Y(:), Z(:)
  integer(ip_), intent(inout), optional, contiguous, target :: X_stat(:), C_stat(:)
  integer(long_) :: n, m
  n = data%n
  m = data%m
  ! These two may be NULL in C, so the C function cannot refuse them.
  data%too_short = ''
  if (present(C_stat)) then
    if (size(C_stat, kind=long_) < m) data%too_short = 'C_stat'
  end if
  if (present(X_stat)) then
    if (size(X_stat, kind=long_) < n) data%too_short = 'X_stat'
  end if
  status = GALAHAD_error_optional
  if (data%too_short /= '') return
  call print_on_own_units(.true.)
  call c_solve_lp(data%handle, status, data%n, data%m, first_real(G, n), f, data%entries, &
                  first_real(A_val, int(data%entries, long_)), first_real(C_l, m), first_real(C_u, m), &
                  first_real(X_l, n), first_real(X_u, n), first_real(X, n), first_real(C, m), first_real(Y, m), &
                  first_real(Z, n), first_int(X_stat, n), first_int(C_stat, m))
  call print_on_own_units(.false.)
end subroutine

subroutine information(data, inform, status)
  type(LPB_data_type), intent(inout) :: data
  type(LPB_inform_type), intent(inout) :: inform
  integer(ip_), intent(out), optional :: status
  integer(c_int8_t), allocatable, target :: bytes(:)
  integer, target :: offset
  integer(ip_) :: code
  allocate (bytes(inform_bytes), source=0_c_int8_t)
  call c_information(data%handle, bytes, code)
  offset = 0
  call copy_lpb_inform_type(cursor(bytes, offset, variant, to_c=.false.), inform)
  if (present(status)) status = code
  if (data%too_short == '') return
  call clear(inform)
  inform%status = GALAHAD_error_optional
  inform%bad_alloc = data%too_short//' is too short'
end subroutine

! As the C functions leave the record after a refusal.
subroutine clear(inform)
  type(LPB_inform_type), intent(out) :: inform
  inform%obj = -1
  inform%checkpointsIter = -1
  inform%checkpointsTime = -1
end subroutine

subroutine release(data)
  type(LPB_data_type), intent(inout) :: data
  call c_terminate(data%handle, c_null_ptr, c_null_ptr)
  data = LPB_data_type()
end subroutine

subroutine control_to_c(control, bytes, f_indexing)
  type(LPB_control_type), intent(in) :: control
  integer(c_int8_t), allocatable, target, intent(out) :: bytes(:)
  logical, intent(in), optional :: f_indexing
  integer, target :: offset
  type(cursor) :: c
  allocate (bytes(control_bytes), source=0_c_int8_t)
  offset = 0
  c = cursor(bytes, offset, variant, to_c=.true.)
  if (present(f_indexing)) c%f_indexing = f_indexing
  call copy_lpb_control_type(c, control)
end subroutine

subroutine control_from_c(control, bytes)
  type(LPB_control_type), intent(inout) :: control
  integer(c_int8_t), intent(inout), contiguous, target :: bytes(:)
  integer, target :: offset
  offset = 0
  call copy_lpb_control_type(cursor(bytes, offset, variant, to_c=.false.), control)
end subroutine

logical function reaches(array, length)
  real(rp_), allocatable, intent(in) :: array(:)
  integer(ip_), intent(in) :: length
  reaches = length <= 0
  if (allocated(array)) reaches = size(array, kind=long_) >= length
end function

! The address of an array that is present and long enough, or else NULL.
type(c_ptr) function first_int(array, length) result(first)
  integer(ip_), intent(in), optional, contiguous, target :: array(:)
  integer(long_), intent(in) :: length
  first = c_null_ptr
  if (.not. present(array)) return
  if (size(array, kind=long_) >= max(length, 1_long_)) first = c_loc(array)
end function

type(c_ptr) function first_real(array, length) result(first)
  real(rp_), intent(in), optional, contiguous, target :: array(:)
  integer(long_), intent(in) :: length
  first = c_null_ptr
  if (.not. present(array)) return
  if (size(array, kind=long_) >= max(length, 1_long_)) first = c_loc(array)
end function

include 'galahad_lpb_copies.inc'
