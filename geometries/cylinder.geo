// An upright cylinder on z = 0, around the z axis. Give its height, and its radius or its perimeter.
SetFactory("OpenCASCADE");
DefineConstant[radius = 0, perimeter = 0, height = 0];
If (radius < 0 || perimeter < 0 || (radius > 0) == (perimeter > 0))
  Error("give either a positive radius or a positive perimeter");
  Abort;
EndIf
If (height <= 0)
  Error("give a positive height");
  Abort;
EndIf

Cylinder(1) = {0, 0, 0, 0, 0, height, radius + perimeter / (2 * Pi)};
