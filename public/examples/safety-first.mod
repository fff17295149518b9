# The return that a portfolio of independent
# assets reaches in all but the worst years:
# its mean, less z standard deviations.
param z >= 0.1, <= 3, := 0.5;
param cap >= 0.25, <= 1, := 0.45;
set ASSETS;
param mean {ASSETS};
param sd {ASSETS};
var w {ASSETS} >= 0, <= cap;
var gain = sum {a in ASSETS} mean[a]*w[a];
var risk = norm({a in ASSETS} sd[a]*w[a]);

maximize level: gain - z * risk;

subject to budget: sum {a in ASSETS} w[a] = 1;

draw assets {a in ASSETS}:
  (sd[a], mean[a]) label a;
draw level "same level":
  (0, gain - z*risk), (risk, gain) dashed;
draw portfolio: (risk, gain);
draw x axis "standard deviation";
draw y axis "mean return";

data;
param: ASSETS: mean sd :=
  cash  1   1
  bond  3   5
  land  6  12
  tech  8  20;
