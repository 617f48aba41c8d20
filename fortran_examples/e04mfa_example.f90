! Solves a dense LP with e04mfa, with options from the data file, and again from a warm start after a cost has changed.
! Run it as: e04mfa_example < dense_lp.d
Program e04mfa_example
  Use nag_library, Only: e04mfa, e04mga, e04wbf, nag_wp, nagf_opt_lp_option_string, nagf_opt_lp_solve
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6, lcwsav = 1, llwsav = 120, liwsav = 610, lrwsav = 475
  Integer :: i, ifail, inform, iter, lda, liwork, lwork, n, nclin, iwsav(liwsav)
  Integer, Allocatable :: istate(:), iwork(:)
  Real (Kind=nag_wp) :: obj, rwsav(lrwsav)
  Real (Kind=nag_wp), Allocatable :: a(:,:), ax(:), bl(:), bu(:), clamda(:), cvec(:), work(:), x(:)
  Logical :: lwsav(llwsav)
  Character (80) :: cwsav(lcwsav)

  Write (nout,*) 'e04mfa on a small dense LP'
  Read (nin,*)
  Read (nin,*) n, nclin
  lda = nclin + 3
  liwork = 2*n + 3
  lwork = 2*min(n,nclin+1)**2 + 7*n + 5*nclin
  Allocate (a(lda,n), ax(lda), bl(n+nclin), bu(n+nclin), clamda(n+nclin), cvec(n), istate(n+nclin), x(n))
  Allocate (iwork(liwork), work(lwork))
  Read (nin,*) cvec
  Read (nin,*) (a(i,:), i=1,nclin)
  Read (nin,*) bl
  Read (nin,*) bu
  Read (nin,*) x

  ifail = 0
  Call e04wbf('e04mfa', cwsav, lcwsav, lwsav, llwsav, iwsav, liwsav, rwsav, lrwsav, ifail)
  Call nagf_opt_lp_option_string('List', lwsav, iwsav, rwsav, inform)
  Call e04mga(nin, lwsav, iwsav, rwsav, inform)
  If (inform /= 0) Error Stop 'The options could not be read'

  Call e04mfa(n, nclin, a, lda, bl, bu, cvec, istate, x, iter, obj, ax, clamda, iwork, liwork, work, lwork, &
    lwsav, iwsav, rwsav, ifail)
  Write (nout,'(/,1X,A)') 'Varbl Istate      Value   Lagr Mult'
  Write (nout,'(1X,A,I4,I7,F11.7,F12.7)') ('V', i, istate(i), x(i), clamda(i), i=1,n)
  Write (nout,'(1X,A,I4,I7,F11.7,F12.7)') ('L', i, istate(n+i), ax(i), clamda(n+i), i=1,nclin)
  Write (nout,'(/,1X,A,F15.12)') 'Objective', obj

  Read (nin,*) cvec(n)
  Call nagf_opt_lp_option_string('Warm Start', lwsav, iwsav, rwsav, inform)
  Call nagf_opt_lp_solve(n, nclin, a, lda, bl, bu, cvec, istate, x, iter, obj, ax, clamda, iwork, liwork, work, lwork, &
    lwsav, iwsav, rwsav, ifail)
  Write (nout,'(/,1X,A,F15.12,A,I2,A)') 'Objective', obj, ' after', iter, ' iterations'
  Deallocate (a, ax, bl, bu, clamda, cvec, istate, iwork, work, x)
End Program e04mfa_example
