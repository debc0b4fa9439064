// The polygon through the given points, x and y in turn.
DefineConstant[points = 0];

// A point that repeats the one before it, as the last often repeats the first, makes no corner.
given = Floor(#points[] / 2);
corners = 0;
For i In {0:given - 1}
  before = (i + given - 1) % given;
  If (points[2 * i] != points[2 * before] || points[2 * i + 1] != points[2 * before + 1])
    corners += 1;
    Point(corners) = {points[2 * i], points[2 * i + 1], 0};
  EndIf
EndFor
If (corners < 3 || #points[] % 2)
  Error("give points: a table of x and y with at least three different rows");
  Abort;
EndIf

For i In {1:corners}
  Line(i) = {i, i % corners + 1};
EndFor
Curve Loop(1) = {1:corners};
Plane Surface(1) = {1};
