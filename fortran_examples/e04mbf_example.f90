! Solves a dense LP with e04mbf, and has it print the final table. Run it as: e04mbf_example < dense_lp.d
Program e04mbf_example
  Use nag_library, Only: e04mbf, nag_wp
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6, n = 7, nclin = 7, nctotl = n + nclin, liwork = 14, lwork = 182
  Integer, Parameter :: itmax = 20, msglvl = 1
  Integer :: i, ifail, istate(nctotl), iwork(liwork)
  Real (Kind=nag_wp) :: a(nclin,n), bl(nctotl), bu(nctotl), clamda(nctotl), cvec(n), objlp, work(lwork), x(n)

  Read (nin,'(/)')
  Read (nin,*) cvec
  Read (nin,*) (a(i,:), i=1,nclin)
  Read (nin,*) bl
  Read (nin,*) bu
  Read (nin,*) x

  ifail = 0
  Call e04mbf(itmax, msglvl, n, nclin, nctotl, nclin, a, bl, bu, cvec, .True., x, istate, objlp, clamda, iwork, &
    liwork, work, lwork, ifail)
  Write (nout,'(/,1X,A,F16.13,/,1X,A,14I2)') 'objlp =', objlp, 'istate =', istate
End Program e04mbf_example
