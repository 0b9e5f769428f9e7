* Every section and bound type
NAME plan  a remark
OBJSENSE
 MAX
OBJNAME cost
ROWS
 N spare
 N cost
 L a
 G b
 E c
 E d
COLUMNS
 x cost 1 a 2.5
 x b -1e-3 spare 4
 M 'MARKER' 'INTORG'
 y cost 3 c 1D2
 z d 1
 M 'MARKER' 'INTEND'
 u a 1 $ a comment
 v b 0.1
 w c 7
RHS
 RHS cost -5 a 4
 RHS c 1 d 0.1
RANGES
 RNG a 2 b 1e30
 RNG c -3 d 0.2
BOUNDS
 LO B x -1
 UP B x 8
 BV B y
 LI B z 2
 UI B z 9
 FR B u
 MI B v
 PL B v
 FX B w 3
ENDATA
