Maximize
 OBJ: + 45 chairs + 80 tables + 100 desks - .3333333333333333 stock + 2 debt + 0.0000001 rent
   + 0 idle + 7.5
Subject To
 cutting: + chairs + 2 tables + 4 desks <= 60
 assembly: + 2 chairs + 3 tables + 5 desks - ~range_2 = 0
 wood: + 5 chairs + 20 tables + 15 desks + .6666666666666666 rent <= 400
 orders: + chairs + tables - 0.001 debt >= 10
 balance: - 0.5 chairs + stock = -2
 empty: + 0 chairs <= 1
Bounds
 0 <= chairs <= 30
 desks >= 2
 stock free
 -inf <= debt <= -3
 rent = 4
 -1 <= idle <= 1e15
 0.1 <= ~range_2 <= 90
End
