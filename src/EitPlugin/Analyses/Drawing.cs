using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>A prior's objects at one set of parameters, with what lies under them.</summary>
/// <param name="Objects">On the nodes of the result.</param>
/// <param name="Ground">The field there without them.</param>
/// <param name="Body">Has the regions' values.</param>
internal sealed record Drawing(FieldObject[] Objects, double[] Ground, BodyState Body)
{
    private readonly CellRegions regions = Body.Get(Parts.Image).RegionsOf(Body);

    /// <summary>Null if the map has no objects to give.</summary>
    public static Drawing? Of(IFieldMap map, double[] coefficients, BodyState body)
    {
        if (map.Objects(coefficients) is not { } objects)
            return null;
        double[] OnResult(double[] field) => body.Get(Parts.Image).FieldOf(body.With(Parts.Field, field));
        double[] ground = Vectors.Sum(body.Get(Parts.Field), -1, map.Field(coefficients));
        return new Drawing([.. objects.Select(found => found with { Depths = OnResult(found.Depths) })], OnResult(ground), body);
    }

    /// <summary>σ in a part of one of the image's cells.</summary>
    /// <param name="ground">The field under it.</param>
    /// <param name="cell">That cell.</param>
    /// <param name="shareOf">The share of it that each object has.</param>
    public double Conductivity(double ground, int cell, Func<int, double> shareOf)
    {
        double level = ground + Objects.Select((found, k) => found.Value * shareOf(k)).Sum();
        return regions.Conductivity(cell, level, Body.Get(Parts.Image).Scale);
    }

    /// <summary>The place, size and conductivity of the part of a mesh that has a share of each cell.</summary>
    public static FoundObject Measure(Mesh mesh, double[] shares, Func<int, double> conductivity)
    {
        var (volume, moment, logarithm) = (0.0, default(Point), 0.0);
        for (int cell = 0; cell < shares.Length; cell++)
        {
            if (shares[cell] == 0)
                continue;
            double part = shares[cell] * Simplex.Measure(mesh.Nodes, mesh.Cells[cell]) * mesh.Thickness;
            volume += part;
            moment += part * Simplex.Centre(mesh.Nodes, mesh.Cells[cell]);
            logarithm += part * Math.Log(conductivity(cell));
        }
        return new FoundObject(moment / volume, volume, Math.Exp(logarithm / volume));
    }
}
