*SENSE:Maximize
ROWS
 N o
 L a
 G b
COLUMNS text
 x o 1,5 a 1,234
 y b 1 b 2
 x a 1 o 1
RHS
 a 1
 a 2
 other b 3
RANGES
 o 1
BOUNDS
 UP x -1
 UP y 1
 UP y 2
 BV y 1
QUADOBJ
ENDATA
more
