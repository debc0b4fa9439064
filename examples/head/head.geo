// A head above the level of the ears, with the nose along y: scalp, skull and brain as nested ellipsoids.
SetFactory("OpenCASCADE");
DefineConstant[half_width = 0.078, half_length = 0.098, crown = 0.088, scalp = 0.007, skull = 0.007];

depth[] = {0, scalp, scalp + skull};
For i In {1:3}
  d = depth[i - 1];
  Sphere(i) = {0, 0, 0, 1, -Asin((0.04 - d) / (crown - d)), Pi / 2};
  Dilate {{0, 0, 0}, {half_width - d, half_length - d, crown - d}} { Volume{i}; }
EndFor

BooleanDifference(4) = { Volume{1}; Delete; }{ Volume{2}; };
BooleanDifference(5) = { Volume{2}; Delete; }{ Volume{3}; };
BooleanFragments{ Volume{3, 4, 5}; Delete; }{ }
Physical Volume("brain") = {3};
Physical Volume("scalp") = {4};
Physical Volume("skull") = {5};
