! GALAHAD's kinds and status codes, and what the four variants of LPB share. Any Fortran 2008 compiler builds this
! file and then galahad_lpb_double.f90 or its siblings, with their own directory on the include path.

module centralpath_kinds
  use, intrinsic :: iso_c_binding, only: i4_ => c_int32_t, i8_ => c_int64_t, long_ => c_int64_t
  use, intrinsic :: iso_c_binding, only: r4_ => c_float, r8_ => c_double, sp_ => c_float, dp_ => c_double
end module

module GALAHAD_KINDS
  use centralpath_kinds
  integer, parameter :: ip_ = i4_, ipc_ = ip_
end module

module GALAHAD_KINDS_64
  use centralpath_kinds
  integer, parameter :: ip_ = i8_, ipc_ = ip_
end module

module GALAHAD_KINDS_double
  use GALAHAD_KINDS
  integer, parameter :: rp_ = dp_, rpc_ = rp_
end module

module GALAHAD_KINDS_double_64
  use GALAHAD_KINDS_64
  integer, parameter :: rp_ = dp_, rpc_ = rp_
end module

module GALAHAD_KINDS_single
  use GALAHAD_KINDS
  integer, parameter :: rp_ = sp_, rpc_ = rp_
end module

module GALAHAD_KINDS_single_64
  use GALAHAD_KINDS_64
  integer, parameter :: rp_ = sp_, rpc_ = rp_
end module

module GALAHAD_SYMBOLS
  use GALAHAD_KINDS, only: ip_
  include 'galahad_symbols_module.inc'
end module

module GALAHAD_SYMBOLS_64
  use GALAHAD_KINDS_64, only: ip_
  include 'galahad_symbols_module.inc'
end module

! SMT_put and SMT_get, the bridge to this compiler's units, and the copying of values to and from a C struct.
module centralpath_lpb_support
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: SMT_put, SMT_get, print_on_own_units, cursor, copy, copy_index_base, align

  ! A walk over the fields of a C struct, each at the next offset that its alignment allows.
  type :: cursor
    integer(c_int8_t), pointer, contiguous :: bytes(:)
    ! A pointer, so that elemental procedures may advance it.
    integer, pointer :: offset
    ! 1 to 4: double, double_64, single, single_64.
    integer :: variant
    logical :: to_c, f_indexing = .true.
  end type

  interface SMT_put
    module procedure put_string, put_string_64
  end interface

  interface copy
    module procedure copy_int32, copy_int64, copy_float, copy_double, copy_logical, copy_string
  end interface

  interface
    subroutine set_writer(writer) bind(C, name='centralpath_lpb_set_writer')
      import :: c_funptr
      type(c_funptr), value :: writer
    end subroutine
  end interface

contains

  ! Around each C function that may print, so that control%out is a unit of the runtime that this file was built for.
  subroutine print_on_own_units(wanted)
    logical, intent(in) :: wanted
    if (wanted) call set_writer(c_funloc(write_line))
    if (.not. wanted) call set_writer(c_null_funptr)
  end subroutine

  recursive integer(c_int) function write_line(unit, text, length) result(status) bind(C, name='')
    integer(c_int), value :: unit, length
    character(kind=c_char), intent(in) :: text(length)
    write (unit, '(*(a))', iostat=status) text
    if (status == 0) flush (unit, iostat=status)
  end function

  subroutine put_string(array, string, stat)
    character, allocatable, intent(inout) :: array(:)
    character(*), intent(in) :: string
    integer(c_int32_t), intent(out), optional :: stat
    integer :: failure
    if (allocated(array)) deallocate (array)
    allocate (array(len_trim(string)), stat=failure)
    if (failure == 0) array(:) = transfer(string, 'a', size(array))
    if (present(stat)) stat = failure
  end subroutine

  subroutine put_string_64(array, string, stat)
    character, allocatable, intent(inout) :: array(:)
    character(*), intent(in) :: string
    integer(c_int64_t), intent(out) :: stat
    integer(c_int32_t) :: failure
    call put_string(array, string, failure)
    stat = failure
  end subroutine

  function SMT_get(array) result(string)
    character, intent(in) :: array(:)
    character(size(array)) :: string
    integer :: k
    do k = 1, size(array)
      string(k:k) = array(k)
    end do
  end function

  ! At each end of a struct, whose alignment is given for each variant.
  subroutine align(c, alignments)
    type(cursor), intent(in) :: c
    integer, intent(in) :: alignments(4)
    c%offset = c%offset + modulo(-c%offset, alignments(c%variant))
  end subroutine

  ! The address of the next field, a scalar of `length` bytes.
  type(c_ptr) function next(c, length)
    type(cursor), intent(in) :: c
    integer, intent(in) :: length
    c%offset = c%offset + modulo(-c%offset, length) + length
    next = c_loc(c%bytes(c%offset - length + 1))
  end function

  impure elemental subroutine copy_int32(c, value)
    type(cursor), intent(in) :: c
    integer(c_int32_t), intent(inout) :: value
    integer(c_int32_t), pointer :: field
    call c_f_pointer(next(c, 4), field)
    if (c%to_c) field = value
    if (.not. c%to_c) value = field
  end subroutine

  impure elemental subroutine copy_int64(c, value)
    type(cursor), intent(in) :: c
    integer(c_int64_t), intent(inout) :: value
    integer(c_int64_t), pointer :: field
    call c_f_pointer(next(c, 8), field)
    if (c%to_c) field = value
    if (.not. c%to_c) value = field
  end subroutine

  impure elemental subroutine copy_float(c, value)
    type(cursor), intent(in) :: c
    real(c_float), intent(inout) :: value
    real(c_float), pointer :: field
    call c_f_pointer(next(c, 4), field)
    if (c%to_c) field = value
    if (.not. c%to_c) value = field
  end subroutine

  impure elemental subroutine copy_double(c, value)
    type(cursor), intent(in) :: c
    real(c_double), intent(inout) :: value
    real(c_double), pointer :: field
    call c_f_pointer(next(c, 8), field)
    if (c%to_c) field = value
    if (.not. c%to_c) value = field
  end subroutine

  subroutine copy_logical(c, value)
    type(cursor), intent(in) :: c
    logical, intent(inout) :: value
    c%offset = c%offset + 1
    if (c%to_c) c%bytes(c%offset) = merge(1_c_int8_t, 0_c_int8_t, value)
    if (.not. c%to_c) value = c%bytes(c%offset) /= 0
  end subroutine

  ! f_indexing, which the Fortran types do not have.
  subroutine copy_index_base(c)
    type(cursor), intent(in) :: c
    logical :: f_indexing
    f_indexing = c%f_indexing
    call copy_logical(c, f_indexing)
  end subroutine

  ! The C field has one more byte, for its NUL.
  subroutine copy_string(c, value)
    type(cursor), intent(in) :: c
    character(*), intent(inout) :: value
    integer :: first_nul
    associate (field => c%bytes(c%offset + 1:c%offset + len(value)))
      if (c%to_c) then
        field = transfer(value, field)
      else
        value = transfer(field, value)
        first_nul = index(value, c_null_char)
        if (first_nul > 0) value(first_nul:) = ''
      end if
    end associate
    c%offset = c%offset + len(value) + 1
  end subroutine

end module
