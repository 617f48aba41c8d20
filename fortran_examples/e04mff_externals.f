C     A fixed-form program that uses no module. It shares its units with
C     the library: its own lines and e04mff's must come out in order.
      PROGRAM EXTERN
      INTEGER N, M, NOPT, NADV, IFAIL, INFORM, ITER, STATUS
      PARAMETER (N=2, M=1)
      INTEGER ISTATE(N+M), IWORK(2*N+3)
      DOUBLE PRECISION A(M,N), BL(N+M), BU(N+M), C(N), X(N), AX(M),
     +                 CLAMDA(N+M), WORK(27), OBJ
      CHARACTER(120) LINE
      EXTERNAL E04MFF, E04MGF, E04MHF, X04ABF, X04ACF, X04ADF
      DATA A /1D0, 2D0/, C /-1D0, -1D0/, X /0D0, 0D0/
      DATA BL /0D0, 0D0, -1D20/, BU /3D0, 1D20, 4D0/
      DATA NOPT, NADV, IFAIL /11, 12, 0/

      OPEN (NOPT, STATUS='SCRATCH')
      WRITE (NOPT, '(A)') 'before', 'Begin', ' Print Level 5',
     +                    ' Monitoring File = 12', 'End', 'after'
      REWIND NOPT
      CALL X04ACF(NADV, 'advisory.txt', 1, IFAIL)
      CALL X04ABF(1, NADV)
      READ (NOPT, '(A)') LINE
      WRITE (NADV, '(A)') TRIM(LINE)
      CALL E04MGF(NOPT, INFORM)
      READ (NOPT, '(A)') LINE
      WRITE (NADV, '(2A,I2)') TRIM(LINE), ': inform', INFORM
      CALL E04MHF('Feas Tol = 1.0D-9')
      CALL E04MHF('Nolist')
      CALL E04MHF('Itns 9')
      CALL E04MFF(N, M, A, M, BL, BU, C, ISTATE, X, ITER, OBJ, AX,
     +            CLAMDA, IWORK, 2*N+3, WORK, 27, IFAIL)
      WRITE (NADV, '(A,2F5.2)') 'x', X
      CALL X04ADF(NADV, IFAIL)

      OPEN (NADV, FILE='advisory.txt', STATUS='OLD')
   10 READ (NADV, '(A)', IOSTAT=STATUS) LINE
      IF (STATUS .EQ. 0) THEN
         WRITE (*, '(A)') TRIM(LINE)
         GO TO 10
      END IF
      CLOSE (NADV, STATUS='DELETE')
      END
