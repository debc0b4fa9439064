// A disk around the origin. Give its radius or its perimeter.
DefineConstant[radius = 0, perimeter = 0];
If (radius < 0 || perimeter < 0 || (radius > 0) == (perimeter > 0))
  Error("give either a positive radius or a positive perimeter");
  Abort;
EndIf
r = radius + perimeter / (2 * Pi);

Point(5) = {0, 0, 0};
For i In {1:4}
  Point(i) = {r * Cos(i * Pi / 2), r * Sin(i * Pi / 2), 0};
EndFor
For i In {1:4}
  Circle(i) = {i, 5, i % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// eit gives any round body a node at its centre. This one spares it the search.
Point{5} In Surface{1};
