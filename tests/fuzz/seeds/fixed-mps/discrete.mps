NAME          discrete
ROWS
 N  net cost
COLUMNS
    x 1       net cost            1.
    S1        net cost            1.
BOUNDS
 LO BND       x 1                 2.
 SC BND       x 1                 5.
SOS
 S2 my set
    S1                            1.
    x 1                           2.
ENDATA
