namespace EitPlugin.Numerics;

/// <summary>Minimises ½ x · Q x − b · x over x ≥ 0, by Lawson and Hanson's active sets.</summary>
internal static class NonNegativeQuadratic
{
    /// <summary>Added to Q's diagonal, relative to it, because bounds may repeat each other and leave Q singular.</summary>
    private const double Ridge = 1e-8;

    public static double[] Minimise(Matrix q, double[] b)
    {
        var x = new double[b.Length];
        var positive = new List<int>();
        double[] scale = [.. b.Select((_, i) => Math.Sqrt(q[i, i]))];
        double tolerance = 1e-7 * b.Select((value, i) => Math.Abs(value) / scale[i]).Max();
        for (int round = 0; round < 3 * b.Length; round++)
        {
            double[] descent = Vectors.Sum(b, -1, q.Times(x));
            int steepest = -1;
            for (int i = 0; i < b.Length; i++)
                if (x[i] == 0 && descent[i] > tolerance * scale[i] && (steepest < 0 || descent[i] / scale[i] > descent[steepest] / scale[steepest]))
                    steepest = i;
            if (steepest < 0)
                break;
            positive.Add(steepest);
            while (!MoveToMinimum(q, b, positive, x))
                positive.RemoveAll(i => x[i] == 0);
        }
        return x;
    }

    /// <summary>Moves x toward the minimum over the positive variables, and says whether it got there before one of them reached zero.</summary>
    private static bool MoveToMinimum(Matrix q, double[] b, List<int> positive, double[] x)
    {
        int count = positive.Count, blocking = -1;
        if (count == 0)
            return true;
        var block = Matrix.Of(count, count, (i, j) => q[positive[i], positive[j]] * (i == j ? 1 + Ridge : 1));
        double[] minimum = new DenseCholesky(block).Solve(Matrix.Of(1, count, (_, i) => b[positive[i]])).Values;
        double reach = 1;
        for (int k = 0; k < count; k++)
            if (minimum[k] < 0 && x[positive[k]] / (x[positive[k]] - minimum[k]) is var fraction && fraction < reach)
                (reach, blocking) = (fraction, k);
        for (int k = 0; k < count; k++)
            x[positive[k]] = k == blocking ? 0 : Math.Max(0, x[positive[k]] + reach * (minimum[k] - x[positive[k]]));
        return blocking < 0;
    }
}
