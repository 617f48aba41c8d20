 e04mff on a small dense LP

 *** E04MFF

 Parameters
 ----------

 Problem type...........        LP

 Linear constraints.....         7       Feasibility tolerance..  1.05E-08
 Variables..............         7       Optimality tolerance...  1.05E-08

 Infinite bound size....  1.00E+20       COLD start.............
 Infinite step size.....  1.00E+20       EPS (machine precision)  1.11E-16

 Check frequency........        50       Expand frequency.......         5
 Minimum sum of infeas..        NO       Crash tolerance........  1.00E-02

 Print level............        10       Iteration limit........        70
 Monitoring file........        -1

 Workspace provided is     IWORK(      17),  WORK(     182).
 To solve problem we need  IWORK(      17),  WORK(     182).


  Itn     Step Ninf Sinf/Objective  Norm Gz


 Varbl State     Value       Lower Bound   Upper Bound    Lagr Mult   Slack

 V   1    LL  -1.000000E-02 -1.000000E-02  1.000000E-02  0.3301
 V   2    LL  -0.100000     -0.100000      0.150000      1.4384E-02
 V   3    UL   3.000000E-02 -1.000000E-02  3.000000E-02 -9.0997E-02
 V   4    UL   2.000000E-02 -4.000000E-02  2.000000E-02 -7.6612E-02
 V   5    FR  -6.748534E-02 -0.100000      5.000000E-02       .      3.2515E-02
 V   6    FR  -2.280130E-03 -1.000000E-02      None           .      7.7199E-03
 V   7    FR  -2.345277E-04 -1.000000E-02      None           .      9.7655E-03


 L Con State     Value       Lower Bound   Upper Bound    Lagr Mult   Slack

 L   1    EQ  -0.130000     -0.130000     -0.130000      -1.431
 L   2    FR  -5.479544E-03      None     -4.900000E-03       .      5.7954E-04
 L   3    FR  -6.571922E-03      None     -6.400000E-03       .      1.7192E-04
 L   4    FR  -4.849707E-03      None     -3.700000E-03       .      1.1497E-03
 L   5    FR  -3.874853E-03      None     -1.200000E-03       .      2.6749E-03
 L   6    LL  -9.920000E-02 -9.920000E-02      None       1.501
 L   7    LL  -3.000000E-03 -3.000000E-03  2.000000E-03   1.517

 Exit E04MFF - Optimal LP solution.

 Final LP objective value =   0.2359648E-01


 ifail = 0
