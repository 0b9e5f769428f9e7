NAME discrete
REFROW
 r
ROWS
 N cost
 G r
COLUMNS
 S2 marked 'MARKER' 'SOSORG'
 x cost 1 r 1
 y cost 2 r 2.5
 end 'MARKER' 'SOSEND'
 z cost -3.5 r 1
RHS
 rhs r 1
BOUNDS
 LO b x 2.5
 SC b x 10
 LO b y 3
 SI b y 9
 UP b z 4
SOS
 S1 one
  x 1
  z:2.5
 S2 SOS two
  two z -1 y 0
  two x 7
ENDATA
