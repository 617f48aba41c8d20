* A week's production: the most profit from three products, within the hours of two shops and the stock of wood.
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
    chairs    profit              45   cutting              1
    chairs    assembly             2   wood                 5
    chairs    orders               1
    tables    profit              80   cutting              2
    tables    assembly             3   wood                20
    tables    orders               1
    desks     profit             100   cutting              4
    desks     assembly             5   wood                15
RHS
    RHS       cutting             60   assembly            90
    RHS       wood               400   orders              10
BOUNDS
 UP BND       chairs              30
 LO BND       desks                2
ENDATA
