NAME          TWO WORDS
OBJNAME
    THE COST
ROWS
 N  THE COST
 L  ROW 1
 G  ROW  2
 E  A B C
COLUMNS
    COL 1     THE COST           1.5   ROW 1               2.
    M 1       'MARKER'                 'INTORG'
    COL 2     ROW  2              -1   A B C              1E2
    M 2       'MARKER'                 'INTEND'
    1 2       ROW 1                1   $ a comment
RHS
    SET 1     ROW 1                4   THE COST             1
              A B C                2
RANGES
    SET 1     ROW  2             2.5
BOUNDS
 UP SET 1     COL 1                4
 BV SET 1     COL 2
 MI           1 2
ENDATA
