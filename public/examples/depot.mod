# The least total distance to four sites.
# The first site counts `weight` times.
param weight >= 0, <= 5, := 4;
param a {i in 1..4} := cos(2*i);
param b {i in 1..4} := sin(3*i);
var x;
var y;

minimize travel:
  weight * norm(x - a[1], y - b[1])
  + sum {i in 2..4} norm(x - a[i], y - b[i]);

draw sites {i in 1..4}:
  (a[i], b[i]) label i;
draw roads {i in 1..4}:
  (x, y), (a[i], b[i]);
draw depot: (x, y);
draw equal axes;
