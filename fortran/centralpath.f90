! The library's own C functions, for Fortran. docs/reference/c-api.md describes each.
!
! A model is a type(c_ptr), indices start at 0, and a string that is passed in ends with c_null_char. Where C takes NULL,
! leave the argument out. Compiling this file needs Fortran 2018.

module centralpath
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: centralpath_text

  include 'centralpath_interfaces.inc'

contains

  ! The C string that centralpath_last_error or centralpath_version returns, as a Fortran string.
  function centralpath_text(string) result(text)
    type(c_ptr), intent(in) :: string
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)

    call c_f_pointer(string, letters, [huge(0_c_int)])
    text = ''
    do while (letters(len(text) + 1) /= c_null_char)
      text = text // letters(len(text) + 1)
    end do
  end function centralpath_text

end module centralpath
