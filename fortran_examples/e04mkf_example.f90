! Solves an LP with e04mkf, and again from its basis after two changes. Run it as: e04mkf_example < dense_lp.d
Program e04mkf_example
  Use, Intrinsic :: iso_c_binding, Only: c_null_ptr, c_ptr
  Use nag_library, Only: e04mkf, e04mku, e04raf, e04ref, e04rhf, e04rjf, e04rwf, e04rzf, e04tef, e04zmf, nag_wp, &
    nagf_opt_handle_solve_lp_simplex
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6
  Type (c_ptr) :: handle
  Integer :: i, idlc, ifail, j, liarr, m, n, iuser(1)
  Integer, Allocatable :: hs(:)
  Real (Kind=nag_wp) :: rinfo(100), ruser(1), stats(100)
  Real (Kind=nag_wp), Allocatable :: a(:,:), bl(:), bu(:), c(:), u(:), x(:)

  Read (nin,*)
  Read (nin,*) n, m
  liarr = n + m
  Allocate (a(m,n), bl(n+m), bu(n+m), c(n), hs(n+m), u(2*(n+m)), x(n))
  Read (nin,*) c
  Read (nin,*) (a(i,:), i=1,m)
  Read (nin,*) bl
  Read (nin,*) bu

  ifail = 0
  idlc = 0
  Call e04raf(handle, n, ifail)
  Call e04ref(handle, n, c, ifail)
  Call e04rhf(handle, n, bl, bu, ifail)
  Call e04rjf(handle, m, bl(n+1:), bu(n+1:), m*n, [((i, i=1,m), j=1,n)], [((j, i=1,m), j=1,n)], a, idlc, ifail)
  Call e04zmf(handle, 'Print Level = 1', ifail)
  Call e04zmf(handle, 'Print Options = No', ifail)
  Call e04zmf(handle, 'Print Solution = Yes', ifail)
  Call e04mkf(handle, n, x, size(u), u, rinfo, stats, e04mku, iuser, ruser, c_null_ptr, ifail)
  Call e04rwf(handle, 'BASIS', 1, liarr, hs, ifail)
  Write (nout,'(/,1X,A,7I3)') 'States of the variables', hs(1:n)

  Call e04zmf(handle, 'Print Level = 0', ifail)
  Call e04zmf(handle, 'Simplex Warm Start = Yes', ifail)
  Call e04tef(handle, 1, -1.0_nag_wp, ifail)
  Call solve_again('With a new cost')
  Call e04tef(handle, 1, c(1), ifail)
  Call e04rwf(handle, 'BASIS', 0, liarr, hs, ifail)
  Call solve_again('With the first cost and basis')
  Call e04rzf(handle, ifail)
  Deallocate (a, bl, bu, c, hs, u, x)
Contains
  Subroutine solve_again(title)
    Character (*), Intent (In) :: title

    Call nagf_opt_handle_solve_lp_simplex(handle, n, x, 0, u, rinfo, stats, e04mku, iuser, ruser, c_null_ptr, ifail)
    Write (nout,'(1X,2A,ES14.6,A,L2)') title, ': objective', rinfo(1), ', took steps', stats(1) > 0
  End Subroutine solve_again
End Program e04mkf_example
