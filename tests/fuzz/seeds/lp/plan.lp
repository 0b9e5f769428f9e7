\Problem name: plan
Maximize
 profit: 3 x + 2y - 1.5e1 * z + 10
Subject To
 labour: x + y <= 4 \ a comment
 mix: -3 <= x - y <= 8.1
 2 x + x - -z + 1 = 2
 5 >= w
 empty: >= -1
 c3: 0 x >= -inf
Bounds
 x <= 3
 -1 <= y <= 1e30
 z free
 2 = w
General
 y
Binary
 b
End
