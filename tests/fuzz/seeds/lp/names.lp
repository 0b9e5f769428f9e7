min
 end: x[1,-2] + y(a+b) + 2 5COST + bœuf + int + user + cuts + (p
st
 bounds: e9 + 2 e9 - 2d1 >= 1
 bin + x[1,-2] =< 2
bounds
 bin free
 5COST <= 4
gen
 int
 user cuts
 5COST
end
