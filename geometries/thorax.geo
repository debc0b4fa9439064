// A cross-section of a chest around the origin: wide along x, with the dent of the spine at the bottom.
DefineConstant[perimeter = 0];
If (perimeter <= 0)
  Error("give a positive perimeter");
  Abort;
EndIf

// A polygon fine enough to measure the perimeter and the centroid by.
n = 480;
For i In {0:n}
  t = 2 * Pi * i / n;
  r = 1 + 0.17 * Cos(2 * t) - 0.02 * Cos(4 * t) + 0.025 * Sin(3 * t) - 0.11 * Exp(-14 * (1 + Sin(t)));
  x[i] = r * Cos(t);
  y[i] = r * Sin(t);
EndFor
length = 0;
area = 0;
moment = 0;
For i In {1:n}
  length += Hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
  triangle = (x[i - 1] * y[i] - x[i] * y[i - 1]) / 2;
  area += triangle;
  moment += triangle * (y[i - 1] + y[i]) / 3;
EndFor

knots = n / 5;
For k In {1:knots}
  Point(k) = {x[5 * k] * perimeter / length, (y[5 * k] - moment / area) * perimeter / length, 0};
EndFor
Spline(1) = {1:knots, 1};
Curve Loop(1) = {1};
Plane Surface(1) = {1};
