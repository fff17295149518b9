# The line with the least sum of absolute
# errors. The data are made up.
param m;
param t {1..m};
param y {1..m};
var a;
var b;

minimize misfit: sum {i in 1..m}
  abs(a + b * t[i] - y[i]);

draw measured {i in 1..m}: (t[i], y[i]);
draw line {s in [min {i in 1..m} t[i],
  max {i in 1..m} t[i]]}: (s, a + b*s);
draw errors {i in 1..m}:
  (t[i], y[i]), (t[i], a+b*t[i]) dashed;
draw x axis "t";
draw y axis "y";

data;
param m := 6;
param:  t    y :=
  1     0  1.0
  2     1  3.2
  3     2  4.9
  4     3 12.0
  5     4  9.1
  6     5 11.0;
