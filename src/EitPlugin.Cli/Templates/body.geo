// A body for eit, in Gmsh's language and in metres. Say only what the body is:
// eit adds the electrodes and chooses the sizes of the cells.
//
// Use it in a case with [geometry] script = "THIS_FILE", and look at it with eit mesh.
SetFactory("OpenCASCADE");

// Keys of [geometry] with these names replace these values.
DefineConstant[wide = 0.16, deep = 0.11];

// A flat body lies in the plane z = 0. This is an ellipse, by its centre and its semi-axes.
Disk(1) = {0, 0, 0, wide, deep};

// A named region, which [target] regions and [estimate] known can give a conductivity:
// Disk(2) = {0, 0, 0, 0.03};
// BooleanFragments{ Surface{1}; Delete; }{ Surface{2}; Delete; }
// Physical Surface("core") = {2};

// A solid in place of the flat body. Its regions are then named by Physical Volume.
// Extrude {0, 0, 0.1} { Surface{:}; }
