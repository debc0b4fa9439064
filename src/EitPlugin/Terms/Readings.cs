using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>
/// The readings that are used, and the whitening that turns any table like them into a vector of noise deviations.
/// In one of the <see cref="ComplexTables"/> each part of a pattern counts as a pattern.
/// </summary>
internal sealed class Readings
{
    /// <summary>The places of the used readings in the table, and where each pattern's begin among them.</summary>
    private readonly int[] places, starts;
    private readonly Whitening whitening;

    /// <summary>Where complex readings' deviations are along and across each, and not of its parts: the direction of each.</summary>
    private readonly Matrix? headings;

    public Readings(Protocol protocol, Matrix voltages, Matrix deviations, Matrix? unmixing = null, Matrix? headings = null)
    {
        (Protocol, Voltages, Deviations, this.headings) = (protocol, voltages, deviations, headings);
        places = [.. Enumerable.Range(0, voltages.Values.Length).Where(place => double.IsFinite(voltages.Values[place] + deviations.Values[place]))];
        starts = [.. Enumerable.Range(0, voltages.Rows + 1)
            .Select(pattern => Array.BinarySearch(places, pattern * voltages.Columns) is var found && found < 0 ? ~found : found)];
        var turns = from pattern in Enumerable.Range(0, headings?.Rows ?? 0)
                    let count = starts[2 * pattern + 1] - starts[2 * pattern]
                    from k in Enumerable.Range(starts[2 * pattern], count)
                    select (k, k + count, Math.SinCos(headings![pattern, places[k] % headings.Columns]));
        double[] weights = Array.ConvertAll(places, place => 1 / deviations.Values[place]);
        whitening = new Whitening(weights, starts, protocol.IgnoresOffset) { Unmixing = unmixing, Turns = [.. turns] };
        Whitened = Whiten(voltages);
    }

    public Protocol Protocol { get; }

    public Matrix Voltages { get; }

    public Matrix Deviations { get; }

    public int Count => places.Length;

    /// <summary>1 for real readings, and 2 for complex ones.</summary>
    public int Parts => Voltages.Rows / Protocol.Currents.Rows;

    /// <summary>Whether they are complex, and the whitening does not mix their parts.</summary>
    public bool HasSeparateParts => Parts == 2 && headings is null;

    /// <summary>The measured voltages, whitened.</summary>
    public double[] Whitened { get; }

    /// <summary>
    /// Readings with the deviations that <see cref="MeasurementModel.Deviations"/> gives. With an offset a reading has no
    /// direction of its own.
    /// </summary>
    public static Readings Of(Protocol protocol, Matrix voltages, Matrix deviations)
    {
        bool isDirected = !protocol.IgnoresOffset
            && protocol.Split(deviations) is (var along, { } across) && !along.Values.SequenceEqual(across.Values);
        var headings = isDirected ? Matrix.Of(voltages.Rows / 2, voltages.Columns, (p, k) => voltages.At(p, k).Phase) : null;
        return new Readings(protocol, voltages, deviations, unmixing: null, headings);
    }

    /// <summary>The table with each pattern's mean taken out, where the protocol ignores a common offset.</summary>
    public static Matrix WithoutOffsets(Protocol protocol, Matrix voltages)
    {
        double[] means = [.. Enumerable.Range(0, voltages.Rows).Select(pattern =>
            protocol.IgnoresOffset ? voltages.Row(pattern).ToArray().Where(double.IsFinite).DefaultIfEmpty().Average() : 0)];
        return Matrix.Of(voltages.Rows, voltages.Columns, (pattern, k) => voltages[pattern, k] - means[pattern]);
    }

    /// <summary>The number of measurements that each pattern in use has, if they all have the same ones.</summary>
    public int? SharedChannels()
    {
        int channels = places.Select(place => place % Voltages.Columns).Distinct().Count();
        return starts.Zip(starts.Skip(1), (start, end) => end - start).All(count => count == 0 || count == channels) ? channels : null;
    }

    /// <summary>Another table with the same noise.</summary>
    public Readings With(Matrix voltages)
    {
        bool hasAll = places.All(place => double.IsFinite(voltages.Values[place]));
        return new(Protocol, voltages, Deviations, hasAll ? whitening.Unmixing : null, headings);
    }

    /// <summary>The real parts for 0, and the imaginary ones for 1.</summary>
    public Readings Part(int part)
    {
        Matrix Own(Matrix table) => Matrix.Of(table.Rows / 2, table.Columns, (p, k) => table[2 * p + part, k]);
        return new(Protocol, Own(Voltages), Own(Deviations), whitening.Unmixing);
    }

    /// <summary>Where those stand among all that are used.</summary>
    public int[] IndicesOf(int part) => [.. Enumerable.Range(0, Count).Where(k => places[k] / Voltages.Columns % 2 == part)];

    /// <summary>The entries of a table at the readings that are used.</summary>
    public double[] Used(Matrix table) => Array.ConvertAll(places, place => table.Values[place]);

    /// <summary>A table without its entries at the other readings.</summary>
    public Matrix WhereUsed(Matrix table) =>
        Matrix.Of(table.Rows, table.Columns, (i, j) => double.IsFinite(Voltages[i, j]) ? table[i, j] : double.NaN);

    public double[] Whiten(Matrix table) => whitening.Of(Used(table));

    /// <summary>The whitened readings of a resistance matrix, or of a derivative, that is given by its pairs.</summary>
    public double[] OfPairs(ReadOnlySpan<double> pairs) => Whiten(Protocol.Readings(ElectrodePairs.ToMatrix(pairs, Protocol.Currents.Columns)));

    /// <summary>The same for several at once, with a column for each in both matrices. Zeros in the patterns cost nothing.</summary>
    /// <param name="resistances">Row after row of R, with its real parts before its imaginary ones.</param>
    /// <param name="values">Takes the readings.</param>
    public void OfColumns(Matrix resistances, Matrix values)
    {
        var (currents, measure) = (Protocol.Currents, Protocol.Measure);
        var potentials = new Matrix(Parts, currents.Columns * values.Columns);
        Array.Clear(values.Values);
        for (int pattern = 0; pattern < currents.Rows; pattern++)
        {
            Array.Clear(potentials.Values);
            Combinations.AddTo(potentials.Values, currents.Row(pattern), resistances.Values);
            for (int part = 0, row = potentials.Rows * pattern; part < potentials.Rows; part++, row++)
                for (int k = starts[row]; k < starts[row + 1]; k++)
                    Combinations.AddTo(values.Row(k), measure.Row(places[k] - row * measure.Rows), potentials.Row(part));
        }
        whitening.OfColumns(values);
    }

    /// <summary>
    /// How the whitened readings change with one part of Rᵢⱼ. As R's rows sum to zero, c · R m = −Σ Rᵢⱼ (cᵢ − cⱼ)(mᵢ − mⱼ)
    /// over i &lt; j.
    /// </summary>
    public double[] OfPair(int part, int i, int j)
    {
        var (currents, measure) = (Protocol.Currents, Protocol.Measure);
        var values = new double[Count];
        for (int pattern = 0; pattern < currents.Rows; pattern++)
            if (currents[pattern, j] - currents[pattern, i] is not 0 and var drive)
                for (int row = Parts * pattern + part, k = starts[row]; k < starts[row + 1]; k++)
                    values[k] = drive * (measure[places[k] - row * measure.Rows, i] - measure[places[k] - row * measure.Rows, j]);
        return whitening.Of(values);
    }

    /// <summary>The model's readings, with the offsets that fit the measured ones best where the protocol allows any.</summary>
    public Matrix Fitted(Matrix resistance)
    {
        var fitted = Protocol.Readings(resistance);
        double[] residual = [.. places.Select((place, k) => whitening.Weights[k] * (Voltages.Values[place] - fitted.Values[place]))];
        for (int pattern = 0; pattern < fitted.Rows; pattern++)
        {
            double offset = whitening.Offset(pattern, residual);
            foreach (ref double reading in fitted.Row(pattern))
                reading += offset;
        }
        return fitted;
    }

    public double RelativeResidual(Matrix fitted) =>
        Vectors.Norm([.. places.Select(place => fitted.Values[place] - Voltages.Values[place])]) / Vectors.Norm([.. places.Select(place => Voltages.Values[place])]);
}
