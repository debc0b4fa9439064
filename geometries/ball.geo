// A ball around the origin.
SetFactory("OpenCASCADE");
DefineConstant[radius = 0];
If (radius <= 0)
  Error("give a positive radius");
  Abort;
EndIf

Sphere(1) = {0, 0, 0, radius};
