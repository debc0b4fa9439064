using EitPlugin.Physics;

namespace EitPlugin.Fitting;

/// <summary>Keeps a body on a mesh that another fit has found. With no mesh, all stays as it is.</summary>
internal static class HeldGeometry
{
    public static BodyState On(this BodyState body, Placed? placed) =>
        placed is null ? body : body.With(Parts.Rig, placed.Rig).With(Parts.Mesh, placed);

    public static Statement On(this Statement statement, Placed? placed) => placed is null ? statement : statement with
    {
        Origin = statement.Origin.On(placed),
        Blocks = statement.Blocks.Replace(slot => slot.Block.MovesMesh ? null : slot.Block),
    };
}
