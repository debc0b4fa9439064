using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>The standard deviations of the objects' places, sizes and conductivities, over draws from the linearised posterior.</summary>
/// <param name="solved">The problem.</param>
/// <param name="own">The prior's block.</param>
/// <param name="map">Gives its objects.</param>
/// <param name="mesh">The image's mesh, on the body that was found.</param>
internal sealed class ObjectSpread(Solved solved, Slot own, IFieldMap map, Mesh mesh)
{
    /// <summary>The deviations come out within about a tenth.</summary>
    private const int Draws = 48;

    /// <summary>The share of each draw that is taken. The posterior is Gaussian only nearby, where a full draw may leave its valley.</summary>
    private const double Share = 0.2;

    public FoundObject[] Deviations()
    {
        var (blocks, best) = (solved.Problem.Blocks, solved.Problem.Best);
        Slot[] varied = [.. blocks.Free.Where(slot => slot == own || slot.Name == "background")];
        int[] parameters = [.. varied.SelectMany(slot => Enumerable.Range(slot.Start, slot.Block.Count))];
        using var posterior = new Posterior(solved);
        var draws = posterior.Draws(parameters, Draws);

        FoundObject[] At(int draw)
        {
            double[] x = [.. best.Parameters];
            foreach (var (k, parameter) in parameters.Index())
                x[parameter] += draw < 0 ? 0 : Share * draws[draw, k];
            var body = varied.Aggregate(solved.Problem.Statement.Origin, (state, slot) => slot.Block.Apply(state, x[slot.Range])!);
            return Measured(Drawing.Of(map, x[own.Range], best.Body.With(Parts.Field, body.Get(Parts.Field)))!);
        }
        var (middle, drawn) = (At(-1), Enumerable.Range(0, Draws).Select(At).ToArray());
        // Residuals above the stated noise show that it is higher.
        double excess = Math.Sqrt(Math.Max(1, best.Misfit));
        return [.. middle.Select((found, k) =>
        {
            double Of(Func<FoundObject, double> measure) =>
                excess / Share * Math.Sqrt(drawn.Where(all => all[k].Volume > 0).Sum(all => Math.Pow(measure(all[k]) - measure(found), 2)) / Draws);
            var centre = new Point(Of(one => one.Centre.X), Of(one => one.Centre.Y), Of(one => one.Centre.Z));
            return new FoundObject(centre, Of(one => one.Volume), found.Conductivity * Of(one => Math.Log(one.Conductivity)));
        })];
    }

    private FoundObject[] Measured(Drawing drawing)
    {
        double[][] shares = [.. drawing.Objects.Select(found => SharesOf(found.Depths))];
        double[] ground = mesh.AtCells(drawing.Ground);
        // The cells on an object's edge count with its own value, and not with a blend.
        FoundObject Measure(double[] own, int k) =>
            Drawing.Measure(mesh, own, cell => drawing.Conductivity(ground[cell], cell, j => j == k ? 1 : shares[j][cell]));
        return [.. shares.Select(Measure)];
    }

    /// <summary>About the share of each cell in which the depth is positive.</summary>
    private double[] SharesOf(double[] depths)
    {
        double[] means = mesh.AtCells(depths);
        for (int cell = 0; cell < means.Length; cell++)
        {
            var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (int node in mesh.Cells[cell])
                (low, high) = (Math.Min(low, depths[node]), Math.Max(high, depths[node]));
            means[cell] = high <= 0 ? 0 : low >= 0 ? 1 : Math.Clamp(0.5 + means[cell] / (high - low), 0, 1);
        }
        return means;
    }
}
