! Solves an LP with e04mtf by both algorithms, the first time with a monitor. Run it as: e04mtf_example < dense_lp.d
Module e04mtf_example_monitor
  Use, Intrinsic :: iso_c_binding, Only: c_associated, c_ptr
  Use nag_library, Only: nag_wp
  Implicit None
  Private
  Public :: monit
Contains
  ! Keeps the latest iteration number and objective.
  Subroutine monit(handle, rinfo, stats, iuser, ruser, cpuser, inform)
    Type (c_ptr), Intent (In) :: handle, cpuser
    Real (Kind=nag_wp), Intent (In) :: rinfo(100), stats(100)
    Integer, Intent (Inout) :: iuser(*), inform
    Real (Kind=nag_wp), Intent (Inout) :: ruser(*)

    If (c_associated(cpuser) .Or. .Not. c_associated(handle)) inform = -1
    iuser(1) = nint(stats(1))
    ruser(1) = rinfo(1)
  End Subroutine monit
End Module e04mtf_example_monitor

Program e04mtf_example
  Use, Intrinsic :: iso_c_binding, Only: c_null_ptr, c_ptr
  Use e04mtf_example_monitor, Only: monit
  Use nag_library, Only: e04mtf, e04mtu, e04raf, e04ref, e04rhf, e04rjf, e04rzf, e04zmf, nag_wp, &
    nagf_opt_handle_solve_lp_ipm
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6
  Type (c_ptr) :: cpuser, handle
  Integer :: i, idlc, ifail, j, m, n, nnzu, iuser(1)
  Real (Kind=nag_wp) :: rinfo(100), ruser(1), stats(100)
  Real (Kind=nag_wp), Allocatable :: a(:,:), bl(:), bu(:), c(:), u(:), x(:)
  Logical, Allocatable :: nonzero(:,:)

  Write (nout,*) 'e04mtf on a small LP'
  Read (nin,*)
  Read (nin,*) n, m
  nnzu = 2*(n+m)
  Allocate (a(m,n), nonzero(m,n), bl(n+m), bu(n+m), c(n), u(nnzu), x(n))
  Read (nin,*) c
  Read (nin,*) (a(i,:), i=1,m)
  Read (nin,*) bl
  Read (nin,*) bu
  nonzero(:,:) = abs(a) > 0

  ifail = 0
  idlc = 0
  Call e04raf(handle, n, ifail)
  Call e04ref(handle, n, c, ifail)
  Call e04rhf(handle, n, bl, bu, ifail)
  Call e04rjf(handle, m, bl(n+1:), bu(n+1:), count(nonzero), pack(spread([(i, i=1,m)],2,n),nonzero), &
    pack(spread([(j, j=1,n)],1,m),nonzero), pack(a,nonzero), idlc, ifail)
  Call e04zmf(handle, 'LPIPM Stop Tolerance = 1.0e-10', ifail)
  Call e04zmf(handle, 'LPIPM Centrality Correctors = -6', ifail)
  Call e04zmf(handle, 'LPIPM Monitor Frequency = 1', ifail)

  cpuser = c_null_ptr
  Call e04mtf(handle, n, x, nnzu, u, rinfo, stats, monit, iuser, ruser, cpuser, ifail)
  Call show('Primal-dual')
  Write (nout,'(1X,A,ES13.5,L2)') 'Result: last monitored', ruser(1), iuser(1) == nint(stats(1))

  Call e04zmf(handle, 'LPIPM Algorithm = Self-Dual', ifail)
  Call e04zmf(handle, 'LPIPM Stop Tolerance 2 = 1.0e-11', ifail)
  Call nagf_opt_handle_solve_lp_ipm(handle, n, x, nnzu, u, rinfo, stats, e04mtu, iuser, ruser, cpuser, ifail)
  Call show('Self-dual')
  Call e04rzf(handle, ifail)
  Deallocate (a, bl, bu, c, nonzero, u, x)
Contains
  Subroutine show(algorithm)
    Character (*), Intent (In) :: algorithm

    Write (nout,'(/,1X,2A,ES14.6)') 'Result: ', algorithm, rinfo(1)
    Write (nout,'(1X,A,7F9.5)') 'Result: x    ', x
    Write (nout,'(1X,A,7F9.4)') 'Result: lower', abs(u(1:2*n:2)), 'Result: upper', abs(u(2:2*n:2))
    Write (nout,'(1X,A,7F9.4)') 'Result: rows ', abs(u(2*n+1::2)-u(2*n+2::2))
  End Subroutine show
End Program e04mtf_example
