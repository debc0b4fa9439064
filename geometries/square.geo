// A square around the origin, with its sides along the axes.
DefineConstant[side = 0];
If (side <= 0)
  Error("give a positive side");
  Abort;
EndIf
h = side / 2;

points[] = {h, h, -h, h, -h, -h, h, -h};
Include "outline.geo";
