# Make x tables and y chairs. The hours
# that they take are known only to within
# a circle of radius `doubt`.
param doubt >= 0, <= 1, := 0.5;
var x >= 0;
var y >= 0;

maximize profit: 3*x + 4*y;

subject to sawing {t in [0, 2*pi]}:
  (2 + doubt * cos(t)) * x +
  (1 + doubt * sin(t)) * y <= 10;
subject to sanding {t in [0, 2*pi]}:
  (1 + doubt * cos(t)) * x +
  (3 + doubt * sin(t)) * y <= 15;

draw sawing {t in [0, 2*pi]}:
  (2 + doubt * cos(t), 1 + doubt * sin(t));
draw sanding {t in [0, 2*pi]}:
  (1 + doubt * cos(t), 3 + doubt * sin(t));
draw sawing: (10/x, 0), (0, 10/y) dashed;
draw sanding: (15/x, 0), (0, 15/y) dashed;
draw x axis "hours for a table" in [0, 5];
draw y axis "hours for a chair" in [0, 4.5];
draw equal axes;
