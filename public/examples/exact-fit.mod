# From degree 2 on, the fit is exact.
param n integer >= 0, <= 5, := 3;
var c {0..n};
param f {t in [-1, 2]} := 1 - 2*t^2;
var p {t in [-1, 2]} =
  sum {k in 0..n} c[k] * t^k;

minimize error:
  max {t in [-1, 2]} abs(f[t] - p[t]);

draw f {t in [-1, 2]}: (t, f[t]) dashed;
draw p {t in [-1, 2]}: (t, p[t]);
draw x axis "t";
