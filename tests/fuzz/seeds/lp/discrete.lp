Minimize
 cost: x + 2 y - 3.5 z + w
Subject To
 r: x + y + z + w >= 1
Bounds
 2.5 <= x <= 10
 y <= 9
 z <= 4
Semi-Continuous
 x
Semi-Integer
 y >= 3
SOS
 one: S1:: x:1 z:2.5
 S2:: w:-1 y:0
  z:7
End
