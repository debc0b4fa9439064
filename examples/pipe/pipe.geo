// The cross-section of a pipe with a rod along it.
SetFactory("OpenCASCADE");
DefineConstant[bore = 0.1, rod = 0.025];

Disk(1) = {0, 0, 0, bore / 2};
Disk(2) = {0, 0, 0, rod / 2};
BooleanFragments{ Surface{1}; Delete; }{ Surface{2}; Delete; }
Physical Surface("core") = {2};
