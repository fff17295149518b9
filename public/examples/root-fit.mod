# The slope of the root is infinite at 0.
param n integer >= 0, <= 8, := 4;
var c {0..n};
var r;
param f {t in [0, 1]} := sqrt(t);
var p {t in [0, 1]} =
  sum {k in 0..n} c[k] * t^k;

minimize error: r;

subject to band {t in [0, 1]}:
  -r <= f[t] - p[t] <= r;

draw band "f ± r"
  {t in [0, 1], s in [-1, 1]}:
  (t, f[t] + s*r);
draw f {t in [0, 1]}: (t, f[t]) dashed;
draw p {t in [0, 1]}: (t, p[t]);
draw x axis "t";
