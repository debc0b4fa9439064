namespace EitPlugin.Plugins;

/// <summary>A scene as a prior. The host's cost counts the stated noise, so the penalty is weighed by the noise that was found.</summary>
/// <param name="Scene">The objects at the start. Their parameters come first.</param>
/// <param name="Uneven">The basis of the <see cref="Unevenness"/>, whose coefficients follow.</param>
/// <param name="Noise">In deviations of the stated one.</param>
/// <param name="Start">All coefficients at the start.</param>
internal sealed record SharpImage(Scene Scene, Matrix Uneven, double Noise, double[] Start) : IPriorModel, IFieldMap
{
    public Matrix? Basis => null;

    public IFieldMap Map => this;

    public static SharpImage Of(Candidate found)
    {
        var (basis, likeliest) = found.Surrogate.Uneven;
        return new SharpImage(found.Scene, basis, found.Noise, [.. found.Scene.Start, .. likeliest]);
    }

    public double[] Field(double[] coefficients) => Vectors.Sum(Scene.At(coefficients).Field(), 1, Uneven.Times(Rest(coefficients)));

    public Matrix Slopes(double[] coefficients)
    {
        var slopes = new Matrix(Uneven.Rows, coefficients.Length);
        foreach (var (k, print) in Scene.At(coefficients).Prints(withSlopes: true).Index())
        {
            var own = print.FieldSlopes();
            foreach (var (row, node) in print.Nodes.Index())
                own.Row(row).CopyTo(slopes.Row(node)[(k * Scene.PerBlob)..]);
        }
        for (int node = 0; node < Uneven.Rows; node++)
            Uneven.Row(node).CopyTo(slopes.Row(node)[^Uneven.Columns..]);
        return slopes;
    }

    public IReadOnlyList<FieldObject> Objects(double[] coefficients) =>
        Array.ConvertAll(Scene.At(coefficients).Blobs, blob => new FieldObject(blob.Depths(), blob.Value));

    public Penalty Penalise(double[] coefficients)
    {
        var (scene, rest, weight) = (Scene.At(coefficients), Rest(coefficients), Noise * Noise);
        var belief = Belief.In(scene, scene.Prints(withSlopes: true));
        var rows = new SparseRows(coefficients.Length);
        for (int row = 0; row < coefficients.Length; row++)
        {
            if (row >= belief.Hessian.Rows)
                rows.Add(row, weight);
            else
                for (int k = 0; k < belief.Hessian.Columns; k++)
                    if (belief.Hessian[row, k] != 0)
                        rows.Add(k, weight * belief.Hessian[row, k]);
            rows.EndRow();
        }
        double[] gradient = [.. belief.Gradient, .. rest];
        Vectors.Scale(gradient, weight);
        return new Penalty(weight * (belief.Value + Vectors.Dot(rest, rest) / 2), gradient, rows.ToMatrix());
    }

    private double[] Rest(double[] coefficients) => coefficients[^Uneven.Columns..];
}
