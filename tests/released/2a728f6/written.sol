status optimal
objective 2170
kind                     value                    dual                   slack  basis  name
column                    19.6                       0      10.399999999999999  basic  chairs
column                    13.6                       0                    13.6  basic  tables
column                       2                     -15                       0  lower  desks
row                       54.8                       0       5.200000000000003  basic  cutting
row                         90                      20                       0  upper  assembly
row                        400                       1                       0  upper  wood
row                       33.2                       0      23.200000000000003  basic  orders
