using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>The data files of a result.</summary>
internal static class ResultFiles
{
    public const string Summary = "summary.json", Report = "report.html", Voltages = "voltages.csv";

    public const string ImaginaryVoltages = "voltages-imaginary.csv";

    private const string Image = "conductivity.vtu", Electrodes = "electrodes.vtp", GmshImage = "conductivity.msh";

    /// <summary>The names that every result takes.</summary>
    public static IReadOnlyList<string> Always { get; } = [Image, Electrodes, GmshImage, Summary, Report];

    public static IEnumerable<ResultFile> Of(Result result)
    {
        var grid = new VtuWriter(result.Mesh);
        IReadOnlyList<Iteration> history = result.Fit?.History ?? [];
        IReadOnlyList<Electrode>? first = history.Count > 0 ? history[0].Electrodes : null;

        yield return new(Summary, stream => SummaryWriter.Write(stream, result));
        yield return new(Image, stream => grid.Write(stream, result));
        yield return new(Electrodes, stream => VtpWriter.Write(stream, first, result.Electrodes));
        yield return new(GmshImage, stream => MshWriter.Write(stream, result));
        if (result is { Fit: null, Voltages: { } voltages })
            yield return ResultFile.Text(Voltages, text => WriteTable(text, AsListed(voltages, result.Protocol)));
        if (result is { Fit: null, ImaginaryVoltages: { } imaginary })
            yield return ResultFile.Text(ImaginaryVoltages, text => WriteTable(text, AsListed(imaginary, result.Protocol)));
        foreach (var (name, table) in result.Tables)
            yield return ResultFile.Text($"{name}.csv", text => WriteTable(text, table));
        foreach (var (name, array) in result.Arrays)
            yield return NpyWriter.FileOf(name, array);
        foreach (ResultFile file in OutlineFiles.Of(result).Concat(BreathFiles.Of(result.Breathing)))
            yield return file;

        foreach (Iteration step in history)
        {
            yield return new(IterationImage(step), stream => grid.Write(stream, step.Conductivity, nodes: step.Nodes));
            yield return new(IterationElectrodes(step), stream => VtpWriter.Write(stream, null, step.Electrodes));
        }
        if (history.Count > 0)
            yield return ParaViewCollection.Of(
                "iterations.pvd", history.Select(step => ((double)step.Number, new[] { IterationImage(step), IterationElectrodes(step) })));

        foreach (ResultFile file in FrameFiles.Of(result, grid).Concat(SpectrumFiles.Of(result, grid)))
            yield return file;
    }

    /// <summary>A protocol that lists its readings gets one value for each row of its list, at each frequency.</summary>
    public static Matrix AsListed(Matrix voltages, Protocol? protocol)
    {
        if (protocol?.Listed is not { } listed)
            return voltages;
        int patterns = protocol.Currents.Rows;
        return Matrix.Of(voltages.Rows / patterns * listed.Length, 1, (row, _) =>
            voltages[row / listed.Length * patterns + listed[row % listed.Length].Pattern, listed[row % listed.Length].Measurement]);
    }

    private static string IterationImage(Iteration step) => $"iterations/conductivity-{step.Number:D3}.vtu";

    private static string IterationElectrodes(Iteration step) => $"iterations/electrodes-{step.Number:D3}.vtp";

    /// <summary>Numbers that read back exactly, and an empty cell for what was not measured, unless that leaves a blank line.</summary>
    private static void WriteTable(TextWriter text, Matrix table)
    {
        for (int row = 0; row < table.Rows; row++)
            for (int column = 0; column < table.Columns; column++)
            {
                if (table.Columns == 1 || !double.IsNaN(table[row, column]))
                    text.Write(table[row, column].ToString(CultureInfo.InvariantCulture));
                text.Write(column + 1 < table.Columns ? ',' : '\n');
            }
    }
}
