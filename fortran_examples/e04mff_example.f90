! Solves a dense LP with e04mff and its default printout. Run it as: e04mff_example < dense_lp.d
Program e04mff_example
  Use nag_library, Only: e04mff, nag_wp
  Implicit None
  Integer, Parameter :: nin = 5, nout = 6
  Integer :: i, ifail, iter, lda, liwork, lwork, n, nclin
  Integer, Allocatable :: istate(:), iwork(:)
  Real (Kind=nag_wp) :: obj
  Real (Kind=nag_wp), Allocatable :: a(:,:), ax(:), bl(:), bu(:), clamda(:), cvec(:), work(:), x(:)

  Write (nout,*) 'e04mff on a small dense LP'
  Read (nin,*)
  Read (nin,*) n, nclin
  lda = max(1,nclin)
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
  Call e04mff(n, nclin, a, lda, bl, bu, cvec, istate, x, iter, obj, ax, clamda, iwork, liwork, work, lwork, ifail)
  Write (nout,'(/,1X,A,I2)') 'ifail =', ifail
  Deallocate (a, ax, bl, bu, clamda, cvec, istate, iwork, work, x)
End Program e04mff_example
