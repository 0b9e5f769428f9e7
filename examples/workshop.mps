* A furniture workshop plans its week.
*
*   maximise   45 chairs + 80 tables + 110 desks            profit
*   wood        5 chairs + 20 tables +  25 desks <= 1200    boards
*   labour     10 chairs + 15 tables +  20 desks <= 1300    hours
*   seating       chairs -  2 tables             >= 0       two chairs to a table
*   and at most 20 desks sell.
*
* The best plan makes 60 chairs, 20 tables and 20 desks, for a profit of 6500.
NAME          workshop
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 L  labour
 G  seating
COLUMNS
    chairs    profit              45   wood                 5
    chairs    labour              10   seating              1
    tables    profit              80   wood                20
    tables    labour              15   seating             -2
    desks     profit             110   wood                25
    desks     labour              20
RHS
    limits    wood              1200   labour            1300
BOUNDS
 UP market    desks               20
ENDATA
