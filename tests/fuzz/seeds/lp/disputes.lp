MINIMIZE
SUCH THAT
 1,5 x + 1,234 y => 0
 0 >= -1
BOUNDS
 x <= -1
 y <= 2
 y <= 3
BIN
 y
SOS
END
more
