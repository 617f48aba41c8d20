NAME          PLAN
OBJSENSE
    MAX
ROWS
 N  profit
 L  cutting
 L  assembly
 L  wood
 G  orders
COLUMNS
    chairs    profit              45
    chairs    cutting              1
    chairs    assembly             2
    chairs    wood                 5
    chairs    orders               1
    tables    profit              80
    tables    cutting              2
    tables    assembly             3
    tables    wood                20
    tables    orders               1
    desks     profit             100
    desks     cutting              4
    desks     assembly             5
    desks     wood                15
RHS
    RHS       cutting             60
    RHS       assembly            90
    RHS       wood               400
    RHS       orders              10
BOUNDS
 UP BND       chairs              30
 LO BND       desks                2
ENDATA
