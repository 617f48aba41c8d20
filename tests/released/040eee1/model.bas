NAME
 XU chairs    assembly
 XU tables    wood
 XL stock     balance
 UL debt      _dummy_
ENDATA
