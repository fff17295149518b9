# 24 taps with linear phase would delay
# by 11.5 samples. This filter is quicker,
# so its error is a complex number.
param delay >= 2, <= 12, := 8;
var h {0..23};
var r := 1;
var re {w in [0, pi]} =
  sum {k in 0..23} h[k] * cos(k*w);
var im {w in [0, pi]} =
  sum {k in 0..23} h[k] * sin(k*w);
var gain {w in [0, pi]} = norm(re[w], im[w]);

minimize error: r;

subject to pass {w in [0, 0.3*pi]}:
  norm(re[w] - cos(delay*w),
       im[w] - sin(delay*w)) <= r;
subject to stop {w in [0.45*pi, pi]}:
  gain[w] <= r;

draw allowed
  {w in [0, 0.3*pi], s in [-1, 1]}:
  (w, 20*log10(max(1 + s*r, 1e-4)));
draw allowed
  {w in [0.45*pi, pi], s in [0, 1]}:
  (w, 20*log10(max(s*r, 1e-4)));
draw gain {w in [0, pi]}:
  (w, 20*log10(gain[w]));
draw x axis "frequency";
draw y axis "gain in dB" in [-60, 10];
