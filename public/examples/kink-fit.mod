# A polynomial cannot follow a corner.
param n integer >= 0, <= 14, := 10;
param corner >= -1, <= 1, := 0;
var c {0..n};
var r;
param f {t in [-1, 1]} := abs(t - corner);
var p {t in [-1, 1]} =
  sum {k in 0..n} c[k] * t^k;

minimize error: r;

subject to band {t in [-1, 1]}:
  -r <= f[t] - p[t] <= r;

draw band "f ± r"
  {t in [-1, 1], s in [-1, 1]}:
  (t, f[t] + s*r);
draw f {t in [-1, 1]}: (t, f[t]) dashed;
draw p {t in [-1, 1]}: (t, p[t]);
draw x axis "t";
