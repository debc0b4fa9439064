using System.Runtime.InteropServices;
using EitPlugin.Formats;

namespace EitPlugin.Rendering;

/// <summary>What a report holds of a result. Viewer/src/data/report.ts describes the same document.</summary>
internal static class ReportData
{
    /// <summary>Keys may be added freely. Any other change takes a new number, and the viewer must go on reading the old ones.</summary>
    public const int Format = 1;

    /// <summary>The bytes, before compression, that iterations and frames may take, so that a report can be mailed.</summary>
    private const long IterationBudget = 2_000_000, FrameBudget = 8_000_000;

    private const int MostListed = 1000;

    public static JsonTable Of(Result whole)
    {
        Result result = Reduction.Of(whole);
        var outlines = new ElectrodeOutlines();
        IReadOnlyList<Iteration> history = result.Fit?.History ?? [];
        long imageBytes = sizeof(ushort) * (long)result.Mesh.Nodes.Length;
        long iterationBytes = imageBytes * (history.Any(step => step.Nodes is not null) ? 4 : 1) + outlines.BytesOf(result.Electrodes);
        return new()
        {
            ["format"] = Format,
            ["summary"] = Summary(whole),
            ["estimates"] = result.Estimates.Select(EstimateText.Of).Select(Row),
            ["objects"] = ObjectText.Of(result).Select(Row),
            ["body"] = Body(result, whole.Mesh, outlines),
            ["main"] = result.MainArray,
            ["baseline"] = result.Baseline is { } baseline ? Packed.Reals(baseline) : null,
            ["recording"] = RecordingData.Of(result),
            ["flow"] = FlowData.Of(result),
            ["truth"] = result.Truth is { } truth ? Body(Reduction.Of(truth), truth.Mesh, outlines) : null,
            ["trueContacts"] = result.Truth?.Electrodes.Select(electrode => (object?)electrode.Contact),
            ["model"] = result.ModelBody is { } model ? Grid(Reduction.Of(model)) : null,
            ["band"] = result.OutlineBand is not { } band ? null : new JsonTable
            {
                ["faces"] = Packed.Integers(band.Faces.Indices),
                ["inner"] = Packed.Points(band.Inner),
                ["outer"] = Packed.Points(band.Outer),
            },
            ["curves"] = result.Curves is not { } curves ? null : new JsonTable
            {
                ["first"] = Polylines(curves.First),
                ["final"] = Polylines(curves.Final),
            },
            ["iterations"] = Spread.Over(history.Count, IterationBudget / iterationBytes).Select(i => history[i]).Select(step => new JsonTable
            {
                ["number"] = step.Number,
                ["conductivity"] = Packed.Levels(step.Conductivity),
                ["shifts"] = step.Nodes is { } nodes ? Shifts(result.Mesh.Nodes, nodes) : null,
                ["electrodes"] = outlines.Of(step.Electrodes),
            }),
            ["frames"] = result.Series is { } series ? Frames(series, [.. Spread.Over(series.Count, FrameBudget / imageBytes)]) : [],
            ["readings"] = result.Voltages is not { } voltages ? null : new JsonTable
            {
                ["patterns"] = voltages.Rows,
                ["model"] = Packed.Reals(voltages.Values),
                ["measured"] = result.Fit is null ? null : Packed.Reals(result.Fit.Measured.Values),
                ["imaginary"] = result.ImaginaryVoltages is not { } imaginary ? null : new JsonTable
                {
                    ["model"] = Packed.Reals(imaginary.Values),
                    ["measured"] = result.Fit?.ImaginaryMeasured is { } measured ? Packed.Reals(measured.Values) : null,
                },
                ["deviations"] = result.Fit is null ? null : Packed.Reals(result.Fit.Deviations.Values),
                ["currents"] = result.Protocol is null ? null : Packed.Reals(result.Protocol.Currents.Values),
                ["measure"] = result.Protocol is null ? null : Packed.Reals(result.Protocol.Measure.Values),
            },
        };
    }

    /// <summary>The frames' numbers and misfits are packed in the recording, and a long list of them would double the page.</summary>
    private static JsonTable Summary(Result result)
    {
        JsonTable summary = SummaryWriter.Describe(result);
        if (result.Frames.Count > MostListed)
            summary.Remove("frames");
        return summary;
    }

    private static IEnumerable<JsonTable> Frames(FrameSeries series, int[] held) => held.Zip(series.At(held), (index, image) =>
        new JsonTable { ["number"] = series.Numbers[index], ["conductivity"] = Packed.Levels(image) });

    private static JsonTable Row(EstimateText estimate) => new()
    {
        ["name"] = estimate.Name,
        ["guess"] = estimate.Guess,
        ["found"] = estimate.Found,
        ["unit"] = estimate.Unit,
    };

    private static JsonTable Row(ObjectText found) =>
        new() { ["centre"] = found.Centre, ["volume"] = found.Volume, ["conductivity"] = found.Conductivity, ["phase"] = found.Phase };

    private static JsonTable Polylines(Point[][] curves)
    {
        List<Point> points = [];
        List<int> ends = [];
        foreach (Point[] curve in curves)
        {
            points.AddRange(curve);
            ends.Add(points.Count);
        }
        return new() { ["points"] = Packed.Points([.. points]), ["ends"] = Packed.Integers([.. ends]) };
    }

    private static JsonTable Grid(Mesh mesh) => new()
    {
        ["dimension"] = mesh.Dimension,
        ["nodes"] = Packed.Points(mesh.Nodes),
        ["cells"] = Packed.Integers(mesh.Cells.Indices),
    };

    private static JsonTable Body(Result result, Mesh whole, ElectrodeOutlines outlines)
    {
        JsonTable body = Grid(result.Mesh);
        body["reducedFrom"] = result.Mesh.Nodes.Length < whole.Nodes.Length ? whole.Nodes.Length : null;
        body["background"] = result.Background;
        body["conductivity"] = Packed.Reals(result.Conductivity);
        body["cellConductivity"] = result.CellConductivity is { } inCells ? Packed.Reals(inCells) : null;
        body["arrays"] = Arrays(result.PointArrays);
        body["cellArrays"] = Arrays(result.CellArrays);
        body["spectrum"] = Spectrum(result);
        body["electrodes"] = outlines.Of(result.Electrodes);
        return body;
    }

    private static IEnumerable<JsonTable> Arrays(IReadOnlyDictionary<string, double[]> arrays) =>
        arrays.Select(array => new JsonTable { ["name"] = array.Key, ["values"] = Packed.Reals(array.Value) });

    private static IEnumerable<JsonTable> Spectrum(Result result)
    {
        long imageBytes = sizeof(float) * (long)result.Mesh.Nodes.Length * (1 + result.PointArrays.Count);
        var held = Spread.Over(result.Spectrum.Count, FrameBudget / imageBytes).Select(index => result.Spectrum[index]);
        return held.Select(image => new JsonTable
        {
            ["frequency"] = image.Frequency,
            ["isMain"] = image.Conductivity.SequenceEqual(result.Conductivity)
                && image.PointArrays.GetValueOrDefault("phase", []).SequenceEqual(result.PointArrays.GetValueOrDefault("phase", [])),
            ["conductivity"] = Packed.Reals(image.Conductivity),
            ["arrays"] = Arrays(image.PointArrays),
        });
    }

    private static JsonTable Shifts(Point[] from, Point[] to)
    {
        var shifts = new Point[from.Length];
        for (int i = 0; i < shifts.Length; i++)
            shifts[i] = to[i] - from[i];
        return Packed.Levels(MemoryMarshal.Cast<Point, double>(shifts.AsSpan()));
    }
}
