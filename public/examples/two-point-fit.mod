# Fit t^2 by t and exp(t). They are no
# Haar system: a mix can have two zeros.
var a;
var b;
var r;
param f {t in [0, 2]} := t^2;
var p {t in [0, 2]} = a*t + b*exp(t);

minimize error: r;

subject to band {t in [0, 2]}:
  -r <= f[t] - p[t] <= r;

draw band "f ± r"
  {t in [0, 2], s in [-1, 1]}:
  (t, f[t] + s*r);
draw f {t in [0, 2]}: (t, f[t]) dashed;
draw p {t in [0, 2]}: (t, p[t]);
draw x axis "t";
