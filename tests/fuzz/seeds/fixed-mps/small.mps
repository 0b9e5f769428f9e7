ROWS
 L  r 1
COLUMNS
    x y       r 1       1
ENDATA
