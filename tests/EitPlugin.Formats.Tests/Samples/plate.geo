// A 2 by 1 plate. Its left side belongs to two groups.
DefineConstant[quadrangles = 0];
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 2, 1};
Mesh.MeshSizeMin = 0.7;
Physical Surface("body", 1) = {1};
Physical Curve("left side", 2) = {4};
Physical Curve("ends", 3) = {2, 4};
If (quadrangles)
  Recombine Surface{1};
EndIf
