ROWS
 N  o
 L  Maß 1
COLUMNS
    bœuf é    Maß 1     2
    é 2      Maß 1    3
RHS
    R         Maß 1     1
ENDATA
