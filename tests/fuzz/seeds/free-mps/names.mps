NAME größe
ROWS
 N obj
 L RHS
 G $r
 E 7
COLUMNS
 end RHS 1 $r 2
 x[1,-2] 7 1
 *é obj 2
 user obj 1
 1e5 7 3
RHS
RHS RHS 4
BOUNDS
 BV 1e5
 UI BND user 4
ENDATA
