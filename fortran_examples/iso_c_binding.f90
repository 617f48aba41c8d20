! The example of e04mtf's manual through ISO_C_BINDING, with no module of the library's.
program iso_c_binding_example
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    subroutine handle_init(handle, nvar, ifail) bind(c, name='e04raf_')
      import
      type(c_ptr), intent(out) :: handle
      integer(c_int), intent(in) :: nvar
      integer(c_int), intent(inout) :: ifail
    end subroutine
    subroutine set_objective(handle, nvar, cvec, ifail) bind(c, name='e04ref_')
      import
      type(c_ptr), intent(in) :: handle
      integer(c_int), intent(in) :: nvar
      real(c_double), intent(in) :: cvec(*)
      integer(c_int), intent(inout) :: ifail
    end subroutine
    subroutine set_bounds(handle, nvar, bl, bu, ifail) bind(c, name='e04rhf_')
      import
      type(c_ptr), intent(in) :: handle
      integer(c_int), intent(in) :: nvar
      real(c_double), intent(in) :: bl(*), bu(*)
      integer(c_int), intent(inout) :: ifail
    end subroutine
    subroutine add_rows(handle, nclin, bl, bu, nnzb, irowb, icolb, b, idlc, ifail) bind(c, name='e04rjf_')
      import
      type(c_ptr), intent(in) :: handle
      integer(c_int), intent(in) :: nclin, nnzb, irowb(*), icolb(*)
      real(c_double), intent(in) :: bl(*), bu(*), b(*)
      integer(c_int), intent(inout) :: idlc, ifail
    end subroutine
    subroutine set_option(handle, optstr, ifail, length) bind(c, name='e04zmf_')
      import
      type(c_ptr), intent(in) :: handle
      character(kind=c_char), intent(in) :: optstr(*)
      integer(c_int), intent(inout) :: ifail
      integer(c_size_t), value :: length
    end subroutine
    subroutine solve(handle, nvar, x, nnzu, u, rinfo, stats, monit, iuser, ruser, cpuser, ifail) bind(c, name='e04mtf_')
      import
      type(c_ptr), intent(in) :: handle
      integer(c_int), intent(in) :: nvar, nnzu
      real(c_double), intent(out) :: x(*), u(*), rinfo(100), stats(100)
      type(c_funptr), value :: monit
      type(c_ptr), value :: iuser, ruser, cpuser
      integer(c_int), intent(inout) :: ifail
    end subroutine
    subroutine handle_free(handle, ifail) bind(c, name='e04rzf_')
      import
      type(c_ptr), intent(inout) :: handle
      integer(c_int), intent(inout) :: ifail
    end subroutine
  end interface

  integer(c_int), parameter :: n = 7, m = 7
  real(c_double), parameter :: none = 1d20
  real(c_double), parameter :: rows(n*m) = [ &
    1.00d0, 1.00d0, 1.00d0, 1.00d0, 1.00d0, 1.00d0, 1.00d0, &
    0.15d0, 0.04d0, 0.02d0, 0.04d0, 0.02d0, 0.01d0, 0.03d0, &
    0.03d0, 0.05d0, 0.08d0, 0.02d0, 0.06d0, 0.01d0, 0.00d0, &
    0.02d0, 0.04d0, 0.01d0, 0.02d0, 0.02d0, 0.00d0, 0.00d0, &
    0.02d0, 0.03d0, 0.00d0, 0.00d0, 0.01d0, 0.00d0, 0.00d0, &
    0.70d0, 0.75d0, 0.80d0, 0.75d0, 0.80d0, 0.97d0, 0.00d0, &
    0.02d0, 0.06d0, 0.08d0, 0.12d0, 0.02d0, 0.01d0, 0.97d0]
  character(*), parameter :: options(2) = ['Print Level = 1   ', 'Print Options = No']
  type(c_ptr) :: handle
  real(c_double) :: x(n), u(2*(n + m)), rinfo(100), stats(100)
  integer(c_int) :: ifail, idlc, i, j

  ! With ifail = 0 on entry, a failure stops the program.
  ifail = 0
  idlc = 0
  call handle_init(handle, n, ifail)
  call set_objective(handle, n, [-0.02d0, -0.2d0, -0.2d0, -0.2d0, -0.2d0, 0.04d0, 0.04d0], ifail)
  call set_bounds(handle, n, [-0.01d0, -0.1d0, -0.01d0, -0.04d0, -0.1d0, -0.01d0, -0.01d0], &
                  [0.01d0, 0.15d0, 0.03d0, 0.02d0, 0.05d0, none, none], ifail)
  call add_rows(handle, m, [-0.13d0, -none, -none, -none, -none, -0.0992d0, -0.003d0], &
                [-0.13d0, -0.0049d0, -0.0064d0, -0.0037d0, -0.0012d0, none, 0.002d0], &
                n*m, [((i, j=1, n), i=1, m)], [((j, j=1, n), i=1, m)], rows, idlc, ifail)
  do i = 1, size(options)
    call set_option(handle, options(i), ifail, len(options, c_size_t))
  end do
  call solve(handle, n, x, size(u), u, rinfo, stats, c_null_funptr, c_null_ptr, c_null_ptr, c_null_ptr, ifail)
  call handle_free(handle, ifail)

  print '(a, 7f9.5)', ' x =', x
  if (abs(rinfo(1) - 2.359648d-2) > 1d-7) error stop 'the objective is not the published one'
  if (abs(u(2*n + 2) - 1.431114d0) > 1d-4) error stop 'the multiplier of row 1 is not the published one'
end program
