namespace EitPlugin.Plugins;

/// <summary>
/// What objects get wrong, as a faint Gaussian field: their corners, the error of a linear model, a bubble on an electrode.
/// Without it, small objects would be made up to explain such things, and outlines would be bent to fit them.
/// </summary>
/// <param name="Share">Its deviation, over the contrast nearby.</param>
/// <param name="OnWall">Its deviation on the wall, over the highest contrast.</param>
internal sealed record Unevenness(double Share, double OnWall)
{
    /// <summary>The share of the highest contrast that counts as nearby everywhere.</summary>
    private const double Everywhere = 0.1;

    /// <summary>Nodes × independent unit Gaussians, beside an image.</summary>
    public Matrix Basis(Canvas canvas, double[] field)
    {
        var patches = canvas.Patches;
        double[] nearby = patches.Around(Array.ConvertAll(field, canvas.Contrast));
        double highest = nearby.Max();
        var basis = new Matrix(field.Length, nearby.Length);
        foreach (var (patch, centre) in patches.Centres.Index())
        {
            double deviation = Share * Math.Max(nearby[patch], Everywhere * highest);
            if (canvas.IsOnWall[centre])
                deviation = Math.Max(deviation, OnWall * highest);
            foreach (var (node, height) in patches.Hump(patch))
                basis[node, patch] = deviation * height;
        }
        return basis;
    }
}
