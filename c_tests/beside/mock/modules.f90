! Mocks of the vendors' modules. LPB's has types and a procedure whose symbols any such module would have.

module nag_library
  implicit none
  interface
    subroutine e04raf(handle, nvar, ifail)
      use, intrinsic :: iso_c_binding, only: c_ptr
      type(c_ptr) :: handle
      integer :: nvar, ifail
    end subroutine

    integer function e04stf(handle)
      use, intrinsic :: iso_c_binding, only: c_ptr
      type(c_ptr) :: handle
    end function
  end interface
end module

module GALAHAD_LPB_double
  implicit none
  type :: LPB_control_type
    integer :: maxit = -77
  end type
contains
  subroutine initialize(control)
    type(LPB_control_type), intent(out) :: control
  end subroutine
end module
