using MathNet.Numerics.Statistics;

namespace EitPlugin.Paper;

/// <summary>The true electrodes of Example 1 as Φ maps them onto the disk, and measures of estimated ones against them.</summary>
internal sealed class Square
{
    private static readonly RiemannMap Map = RiemannMap.OfSquare(2);
    private static readonly Ring Outline = new([new(1, 1), new(-1, 1), new(-1, -1), new(1, -1)]);

    public Square(Result truth)
    {
        Electrodes = [.. truth.Electrodes.Select(electrode => DiskElectrode.Of(Map, Outline, electrode.Centre, electrode.Width))];
        Contacts = [.. truth.Electrodes.Select(electrode => electrode.Contact!.Value / Map.Derivative(Map.ToDisk(electrode.Centre.AsComplex())).Magnitude)];
    }

    public DiskElectrode[] Electrodes { get; }

    public double[] Contacts { get; }

    /// <summary>The root mean square distance of the electrodes' ends from the mapped ones, in radians.</summary>
    public double Distance(Result found) => found.Electrodes.Zip(Electrodes, (own, mapped) =>
        double.Hypot((own.Centre.AsComplex() / mapped.Centre).Phase, (own.Width - mapped.Width) / 2)).RootMeanSquare();

    /// <summary>The same for a result that lies on the square, in metres.</summary>
    public static double Apart(Result found, Result truth) => found.Electrodes.Zip(truth.Electrodes, (own, real) =>
        double.Hypot((own.Centre - real.Centre).Length, (own.Width - real.Width) / 2)).RootMeanSquare();

    /// <summary>The root mean square of the contacts' relative errors.</summary>
    public double ContactError(Result found) => ContactRatios(found).Select(ratio => ratio - 1).RootMeanSquare();

    /// <summary>The rank correlation of the errors in width and in contact: near 1 if too wide an electrode gets too high a contact.</summary>
    public double Trade(Result found) => Correlation.Spearman(found.Electrodes.Zip(Electrodes, (own, mapped) => own.Width / mapped.Width), ContactRatios(found));

    private IEnumerable<double> ContactRatios(Result found) => found.Electrodes.Zip(Contacts, (own, mapped) => own.Contact!.Value / mapped);
}
