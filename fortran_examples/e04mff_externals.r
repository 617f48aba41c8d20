before


 OPTIONS file
 ------------

      Begin
       Print Level 5
       Monitoring File = 12
      End
after: inform 0


 Calls to E04MHF
 ---------------

      Feas Tol = 1.0D-9

 *** E04MFF

 Parameters
 ----------

 Problem type...........        LP

 Linear constraints.....         1       Feasibility tolerance..  1.00E-09
 Variables..............         2       Optimality tolerance...  1.05E-08

 Infinite bound size....  1.00E+20       COLD start.............
 Infinite step size.....  1.00E+20       EPS (machine precision)  1.11E-16

 Check frequency........        50       Expand frequency.......         5
 Minimum sum of infeas..        NO       Crash tolerance........  1.00E-02

 Print level............         5       Iteration limit........         9
 Monitoring file........        12

 Workspace provided is     IWORK(       7),  WORK(      27).
 To solve problem we need  IWORK(       7),  WORK(      27).


  Itn  Jdel   Jadd      Step Ninf Sinf/Objective  Bnd  Lin  Art   Zr  Norm Gz NOpt    Min Lm   Cond T
    0     0      0   0.0E+00    0   0.000000E+00    2    0    0    0  0.0E+00       0.00E+00  1.0E+00
    1     1L     1U  3.0E+00    0  -3.000000E+00    2    0    0    0  0.0E+00    2 -1.00E+00  1.0E+00
    2     2L     3U  5.0E-01    0  -3.500000E+00    1    1    0    0  0.0E+00    1 -1.00E+00  1.0E+00

 Exit E04MFF - Optimal LP solution.

 Final LP objective value =   -3.500000

 Exit from LP problem after     2 iterations.
x 3.00 0.50
