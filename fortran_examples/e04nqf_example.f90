! The example of e04nqf's manual without its Hessian, and a warm start after a bound has changed.
! Its rows are those of the dense example, so run it as: e04nqf_example < dense_lp.d
Program e04nqf_example
  Use nag_library, Only: e04npf, e04nqf, e04nsf, e04nsh, e04ntf, e04nuf, e04nxf, e04nyf, nag_wp
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6, n = 7, m = 8, iobj = m, length = 600
  Real (Kind=nag_wp), Parameter :: none = 1E25_nag_wp
  Integer :: i, ifail, j, limit, ne, ninf, ns, helast(n+m), hs(n+m), inda(m*n), iuser(1), iw(length), loca(n+1)
  Real (Kind=nag_wp) :: a(m,n), acol(m*n), bl(n+m), bu(n+m), c(1), obj, pi(m), rc(n+m), ruser(1), rw(length), sinf
  Real (Kind=nag_wp) :: tolerance, x(n+m)
  Character (8) :: cuser(1), cw(length), names(1)

  Read (nin,'(//)')
  Read (nin,*) (a(i,:), i=1,m-1)
  a(iobj,:) = [-200, -2000, -2000, -2000, -2000, 400, 400]
  bl = [Real (Kind=nag_wp) :: 0, 0, 400, 100, 0, 0, 0, 2000, -none, -none, -none, -none, 1500, 250, -none]
  bu = [Real (Kind=nag_wp) :: 200, 2500, 800, 700, 1500, none, none, 2000, 60, 100, 40, 30, none, 300, none]
  ne = 0
  Do j = 1, n
    loca(j) = ne + 1
    Do i = 1, m
      If (.Not. abs(a(i,j))>0) Cycle
      ne = ne + 1
      inda(ne) = i
      acol(ne) = a(i,j)
    End Do
  End Do
  loca(n+1) = ne + 1

  ifail = 0
  Call e04npf(cw, length, iw, length, rw, length, ifail)
  Call e04nsf('Elastic Mode = 0', cw, iw, rw, ifail)
  Call e04ntf('Iterations', 200, cw, iw, rw, ifail)
  Call e04nuf('Infinite Bound Size', 1E10_nag_wp, cw, iw, rw, ifail)
  Call e04nxf('Iterations Limit', limit, cw, iw, rw, ifail)
  Call e04nyf('Feasibility Tolerance', tolerance, cw, iw, rw, ifail)
  Write (nout,'(1X,A,I3,A,I4,A,ES8.1)') 'ne =', ne, ', limit', limit, ', tolerance', tolerance

  helast = 0
  hs = 0
  x = 0
  Call solve('C')
  Write (nout,'(1X,A,7F10.3,/,1X,A,8I7,/,1X,A,15I2)') 'x  =', x(:n), 'pi =', nint(pi), 'hs =', hs
  bu(3) = 790
  Call solve('W')
  Write (nout,'(1X,A,I2)') 'iterations', iw(421)

Contains

  Subroutine solve(start)
    Character (1), Intent (In) :: start

    Call e04nqf(start, e04nsh, m, n, ne, 1, 0, 0, iobj, 0.0_nag_wp, 'example ', acol, inda, loca, bl, bu, c, names, &
      helast, hs, x, pi, rc, ns, ninf, sinf, obj, cw, length, iw, length, rw, length, cuser, iuser, ruser, ifail)
    Write (nout,'(1X,A,F11.1)') 'objective', obj
  End Subroutine solve
End Program e04nqf_example
