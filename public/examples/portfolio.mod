# The best mean return whose standard
# deviation is at most `risk`.
param risk >= 0.05, <= 0.2, := 0.1;
set ASSETS;
param mean {ASSETS};
param cov {ASSETS, ASSETS} default 0;
var share {ASSETS} >= 0;

maximize gain:
  sum {a in ASSETS} mean[a] * share[a];

subject to budget:
  sum {a in ASSETS} share[a] = 1;
subject to variance:
  sum {a in ASSETS, b in ASSETS}
    cov[a,b] * share[a] * share[b] <= risk^2;

draw assets {a in ASSETS}:
  (sqrt(cov[a,a]), mean[a]) label a;
draw pairs "mixes of two" {a in ASSETS,
  b in ASSETS, s in [0, 1]: a < b}:
  (sqrt(s^2 * cov[a,a] + (1-s)^2 * cov[b,b]
     + 2*s*(1-s) * cov[a,b]),
   s * mean[a] + (1-s) * mean[b]) faint;
draw limit: (risk, 0.02), (risk, 0.09)
  dashed;
draw portfolio:
  (sqrt(sum {a in ASSETS, b in ASSETS}
     cov[a,b] * share[a] * share[b]),
   sum {a in ASSETS} mean[a] * share[a]);
draw x axis "standard deviation";
draw y axis "mean return";

data;
param: ASSETS: mean :=
  bonds 0.03  stocks 0.08  gold 0.05;
param cov: bonds  stocks    gold :=
  bonds   0.0025   0.001       .
  stocks   0.001    0.04  -0.003
  gold         .  -0.003  0.0225;
