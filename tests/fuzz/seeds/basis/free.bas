* a comment
NAME
 xu col_4 a_rather_long_row 1.5D2
 XL _é 7

 BS z
 UL NAME _dummy_ -.5
ENDATA
