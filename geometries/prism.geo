// An upright prism on z = 0, over the polygon through the given points.
DefineConstant[points = 0, height = 0];
If (height <= 0)
  Error("give a positive height");
  Abort;
EndIf
Include "outline.geo";
bases[] = Surface{:};
If (#bases[] == 0)
  Abort;
EndIf

// Extrude would make the walls curved surfaces, which mesh several times slower than plane ones.
n = corners;
For i In {1:n}
  foot[] = Point{i};
  Point(n + i) = {foot[0], foot[1], height};
  Line(2 * n + i) = {i, n + i};
EndFor
For i In {1:n}
  next = i % n + 1;
  Line(n + i) = {n + i, n + next};
  Curve Loop(2 + i) = {i, 2 * n + next, -(n + i), -(2 * n + i)};
  Plane Surface(2 + i) = {2 + i};
EndFor
Curve Loop(2) = {n + 1:2 * n};
Plane Surface(2) = {2};
Surface Loop(1) = {1:n + 2};
Volume(1) = {1};
