namespace EitPlugin.Analyses;

/// <summary>The derivative of each reading in each cell's conductivity. A row is made when it is asked for.</summary>
internal static class CellJacobian
{
    /// <param name="result">Has the protocol and the voltages.</param>
    /// <param name="inCells">∂R/∂σ, cells × pairs, and then as many columns of any imaginary parts.</param>
    public static Result Add(Result result, Matrix inCells)
    {
        int pairs = ElectrodePairs.Count(result.Protocol!.Currents.Columns);
        result = result.WithArray("jacobian", Part(result, inCells, first: 0));
        return inCells.Columns == pairs ? result : result.WithArray("jacobian-imaginary", Part(result, inCells, first: pairs));
    }

    /// <summary>Readings × cells, in the order of voltages.csv, and NaN for a reading that the result lacks.</summary>
    private static ResultArray Part(Result result, Matrix inCells, int first)
    {
        var (protocol, voltages) = (result.Protocol!, result.Voltages!);
        (int Pattern, int Measurement) Slot(int row) => protocol.Listed?[row] ?? (row / voltages.Columns, row % voltages.Columns);
        double[] Row(int row)
        {
            var (p, k) = Slot(row);
            var values = new double[inCells.Rows];
            if (double.IsNaN(voltages[p, k]))
            {
                Array.Fill(values, double.NaN);
                return values;
            }
            (int Pair, double Weight)[] weights = [.. Weights(protocol, p, k).Index().Where(entry => entry.Item != 0)];
            for (int cell = 0; cell < values.Length; cell++)
                foreach (var (pair, weight) in weights)
                    values[cell] += weight * inCells[cell, first + pair];
            return values;
        }
        int rows = protocol.Listed?.Length ?? voltages.Values.Length;
        return new([rows, inCells.Rows], new LazyList<double[]>(rows, Row));
    }

    /// <summary>R = −Σ Rᵢⱼ (eᵢ − eⱼ)(eᵢ − eⱼ)ᵀ over the pairs, so a reading c R mᵀ weighs each by −(cᵢ − cⱼ)(mᵢ − mⱼ).</summary>
    private static double[] Weights(Protocol protocol, int p, int k)
    {
        var (c, m, _) = protocol;
        return ElectrodePairs.Of(Matrix.Of(c.Columns, c.Columns, (i, j) => -(c[p, i] - c[p, j]) * (m[k, i] - m[k, j])));
    }
}
