# The three chimneys with no bounds on the
# shares y, as Oskoorouchi, Ghaffari and
# Terlaky solve it in their Example 3.
set R := interval[-1, 4];
param h1 {u in R, v in R} := if u > 0
  then exp(-(1 + (v-1)^2) / u) / u;
param h2 {u in R, v in R} := if u > 0
  then exp(-(2 + v^2/4) / u) / u;
param h3 {u in R, v in R} := if u > 2
  then exp(-(1 + (v+1)^2) / (u-2)) / (u-2);
var y {1..3};

maximize saving: -2*y[1] - 4*y[2] - y[3];

subject to air {u in R, v in R}:
  (1 - y[1]) * h1[u,v] + (1 - y[2]) * h2[u,v]
  + (1 - y[3]) * h3[u,v] <= 1/2;

# The plumes, seen from the side.
draw before {u in R, v in R}:
  (u, h1[u,v] + h2[u,v] + h3[u,v]) faint;
draw after {u in R, v in R}: (u,
  (1 - y[1]) * h1[u,v] + (1 - y[2]) * h2[u,v]
  + (1 - y[3]) * h3[u,v]);
draw limit: (-1, 1/2), (4, 1/2) dashed;
draw x axis "distance downwind, u";
draw y axis "pollution, at every v";
