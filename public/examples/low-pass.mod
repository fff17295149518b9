# A linear-phase filter with 2m + 1 taps.
# It passes frequencies up to 0.4 pi, and
# stops those from edge * pi on.
param m integer >= 2, <= 40, := 20;
param edge >= 0.42, <= 0.6, := 0.5;
var a {0..m};
var r;
var gain {w in [0, pi]} =
  sum {k in 0..m} a[k] * cos(k*w);

minimize ripple: r;

subject to pass {w in [0, 0.4*pi]}:
  -r <= gain[w] - 1 <= r;
subject to stop {w in [edge*pi, pi]}:
  -r <= gain[w] <= r;

draw mask {w in [0, 0.4*pi], s in [0,2]}:
  (w, 1 + r + s), (w, 1 - r - s);
draw mask {w in [edge*pi, pi], s in [0,2]}:
  (w, r + s), (w, -r - s);
draw gain {w in [0, pi]}: (w, gain[w]);
draw x axis "frequency";
draw y axis "gain" in [-0.2, 1.2];
