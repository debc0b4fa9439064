// The unit ball, stretched along x and y.
SetFactory("OpenCASCADE");
DefineConstant[along_x = 1, along_y = 1];

Sphere(1) = {0, 0, 0, 1};
Dilate {{0, 0, 0}, {along_x, along_y, 1}} { Volume{1}; }
