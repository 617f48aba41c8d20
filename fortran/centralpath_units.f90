! Lets the library read and write the units of any Fortran runtime.
!
! The library finds a shared libgfortran by itself. With another compiler, or with -static-libgfortran, compile this
! file with the program. Then either call centralpath_use_fortran_units before the first NAG routine, or leave the
! source as it is and link with -Wl,-init,centralpath_use_fortran_units.

module centralpath_units
  use, intrinsic :: iso_c_binding, only: c_char, c_funloc, c_funptr, c_int
  implicit none
  private
  public :: centralpath_use_fortran_units

  ! The statuses that the library expects, whatever the compiler's own IOSTAT values are.
  integer(c_int), parameter :: success = 0, failure = 1, end_of_file = -1, end_of_record = -2
  ! The modes of x04acf.
  integer(c_int), parameter :: for_reading = 0, for_writing = 1

  interface
    subroutine set_unit_bridge(write_line, read_part, open_unit, close_unit) bind(c, name='centralpath_set_unit_bridge')
      import :: c_funptr
      type(c_funptr), value :: write_line, read_part, open_unit, close_unit
    end subroutine set_unit_bridge
  end interface

contains

  subroutine centralpath_use_fortran_units() bind(c)
    call set_unit_bridge(c_funloc(bridge_write), c_funloc(bridge_read), c_funloc(bridge_open), c_funloc(bridge_close))
  end subroutine centralpath_use_fortran_units

  function bridge_write(unit, text, length) result(status) bind(c, name='centralpath_bridge_write')
    integer(c_int), value :: unit, length
    character(kind=c_char), intent(in) :: text(length)
    integer(c_int) :: status

    write (unit, '(*(a))', iostat=status) text
    status = merge(success, failure, status == 0)
  end function bridge_write

  function bridge_read(unit, text, capacity, length) result(status) bind(c, name='centralpath_bridge_read')
    integer(c_int), value :: unit, capacity
    character(kind=c_char), intent(out) :: text(capacity)
    integer(c_int), intent(out) :: length
    integer(c_int) :: status
    character(capacity) :: part
    logical :: is_open

    ! A READ would open the unit, and leave an empty file behind.
    length = 0
    inquire (unit, opened=is_open, iostat=status)
    if (status /= 0 .or. .not. is_open) then
      status = failure
      return
    end if
    read (unit, '(a)', advance='no', size=length, iostat=status) part
    text(:length) = transfer(part(:length), text)
    if (is_iostat_eor(status)) then
      status = end_of_record
    else if (is_iostat_end(status)) then
      status = end_of_file
    else if (status /= 0) then
      status = failure
    end if
  end function bridge_read

  function bridge_open(unit, file, length, mode) result(status) bind(c, name='centralpath_bridge_open')
    integer(c_int), value :: unit, length, mode
    character(kind=c_char), intent(in) :: file(length)
    integer(c_int) :: status
    character(length) :: name

    name = transfer(file, name)
    close (unit, iostat=status)
    select case (mode)
    case (for_reading)
      open (unit, file=name, status='old', action='read', iostat=status)
    case (for_writing)
      open (unit, file=name, status='replace', iostat=status)
    case default
      open (unit, file=name, position='append', iostat=status)
    end select
    status = merge(success, failure, status == 0)
  end function bridge_open

  function bridge_close(unit) result(status) bind(c, name='centralpath_bridge_close')
    integer(c_int), value :: unit
    integer(c_int) :: status

    close (unit, iostat=status)
    status = merge(success, failure, status == 0)
  end function bridge_close
end module centralpath_units
