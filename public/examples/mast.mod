# A radio mast at (x, y) must reach every
# point of a winding road.
param bend >= 0, <= 4, := 3;
var x;
var y;
var r := 5;

minimize range: r;

subject to reach {t in [0, 4]}:
  norm(x - t, y - bend * sin(t)) <= r;

draw road {t in [0, 4]}: (t, bend*sin(t));
draw range {a in [0, 2*pi], s in [0,1]}:
  (x + s*r * cos(a), y + s*r * sin(a));
draw mast: (x, y);
draw equal axes;
