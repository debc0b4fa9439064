// A torso from the waist to the armpits, lofted through measured sections.
SetFactory("OpenCASCADE");
level[] = {0, 0.1, 0.2, 0.3};
half_width[] = {0.14, 0.148, 0.163, 0.17};
half_depth[] = {0.1, 0.106, 0.116, 0.108};

knots = 24;
For s In {0:#level[] - 1}
  first = s * knots + 1;
  For k In {0:knots - 1}
    t = 2 * Pi * k / knots;
    // Squarer than an ellipse, with a groove along the spine.
    r = 1 - 0.035 * Cos(4 * t) - 0.05 * Exp(-10 * (1 + Sin(t)));
    Point(first + k) = {r * half_width[s] * Cos(t), r * half_depth[s] * Sin(t), level[s]};
  EndFor
  Spline(s + 1) = {first:first + knots - 1, first};
  Wire(s + 1) = {s + 1};
EndFor
ThruSections(1) = {1:#level[]};
