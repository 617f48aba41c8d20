 e04mfa on a small dense LP


 Calls to E04MHA
 ---------------

      List


 OPTIONS file
 ------------

      Begin  options for e04mga
        Check Frequency = 10   * the default is 50
        Infinite Bound Size = 1.0D+25
      End

 Varbl Istate      Value   Lagr Mult
 V   1      1 -0.0100000   0.3300977
 V   2      1 -0.1000000   0.0143844
 V   3      2  0.0300000  -0.0909967
 V   4      2  0.0200000  -0.0766124
 V   5      0 -0.0674853   0.0000000
 V   6      0 -0.0022801   0.0000000
 V   7      0 -0.0002345   0.0000000
 L   1      3 -0.1300000  -1.4311140
 L   2      0 -0.0054795   0.0000000
 L   3      0 -0.0065719   0.0000000
 L   4      0 -0.0048497   0.0000000
 L   5      0 -0.0038749   0.0000000
 L   6      1 -0.0992000   1.5009772
 L   7      1 -0.0030000   1.5166124

 Objective 0.023596482085


 Calls to E04MHA
 ---------------

      Warm Start

 Objective 0.023594136808 after 0 iterations
