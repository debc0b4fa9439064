using System.Text.Encodings.Web;
using System.Text.Json;

namespace EitPlugin.Formats;

/// <summary>Writes summary.json, which the report also carries.</summary>
internal static class SummaryWriter
{
    public static void Write(Stream stream, Result result)
    {
        // A file of its own is never part of a page, so users' text can stay readable.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
            PlainJson.Write(json, Describe(result));
        stream.WriteByte((byte)'\n');
    }

    public static JsonTable Describe(Result result)
    {
        JsonTable summary = new() { ["format"] = 1, ["command"] = result.Command, ["title"] = result.Title };
        if (result.Fit is { } fit)
        {
            summary["status"] = NameOf(fit.Outcome.Status);
            summary["reason"] = fit.Outcome.Reason;
            summary["iterations"] = fit.Iterations;
            summary["misfit"] = fit.Misfit;
            summary["fit"] = NameOf(fit.Quality);
            summary["relative_residual"] = fit.RelativeResidual;
            summary["findings"] = result.Findings;
            summary["learned"] = result.Learned.GroupBy(entry => entry.Key.Table)
                .ToDictionary(table => table.Key, object (table) => table.ToDictionary(entry => entry.Key.Key, entry => entry.Value));
        }
        if (result.Breathing is { } breathing)
            summary["breathing"] = BreathFiles.Describe(breathing);
        if (result.Objects is { } objects)
            summary["objects"] = objects.Select(Describe);
        if (result.Outline is not null)
            summary["outline"] = OutlineFiles.Describe(result);
        summary["background"] = result.Background;
        summary["mesh"] = new JsonTable
        {
            ["dimension"] = result.Mesh.Dimension,
            ["nodes"] = result.Mesh.Nodes.Length,
            ["cells"] = result.Mesh.Cells.Count,
            ["solved_nodes"] = result.SolvedNodes ?? result.Mesh.Nodes.Length,
        };
        if (result.MeshError is { } error)
            summary["mesh_error"] = error;
        summary["warnings"] = result.Notices.Where(notice => notice.IsWarning).Select(notice => notice.Text);
        summary["notes"] = result.Notices.Where(notice => !notice.IsWarning).Select(notice => notice.Text);
        summary["electrodes"] = result.Electrodes.Select(Describe);
        if (result.Fit is not null)
            summary["history"] = result.Fit.History.Select(Describe);
        if (result.Frames.Count > 0)
        {
            summary["frames_array"] = result.IsChange ? "change" : "conductivity";
            summary["frame_rate"] = result.Series!.Rate;
            summary["frames"] = result.Frames.Select(frame => new JsonTable { ["frame"] = frame.Number, ["misfit"] = frame.Misfit });
        }
        if (result.Spectrum.Count > 0)
            summary["frequencies"] = result.Spectrum.Select(image => (object)image.Frequency);
        summary["seconds"] = result.Seconds;
        summary["settings"] = result.Settings;
        summary["versions"] = result.Versions;
        // Added last, and not set, so that a group can never silently take the place of another key.
        foreach (IGrouping<string, Estimate> group in result.Estimates.GroupBy(estimate => estimate.Group))
            summary.Add(group.Key, group.ToDictionary(estimate => estimate.Name, Describe));
        return summary;
    }

    public static string NameOf(Status status) => status switch
    {
        Status.Converged => "converged",
        Status.Stalled => "stalled",
        Status.IterationLimit => "iteration-limit",
        _ => "interrupted",
    };

    private static string NameOf(FitQuality quality) => quality switch
    {
        FitQuality.Good => "good",
        FitQuality.Doubtful => "doubtful",
        _ => "poor",
    };

    private static JsonTable Describe(Estimate estimate) => new()
    {
        [estimate.Quantity] = estimate.Value,
        ["uncertainty"] = estimate.Uncertainty,
        ["guess"] = estimate.Guess,
    };

    private static JsonTable Describe(FoundObject found)
    {
        JsonTable table = new() { ["centre"] = found.Centre, ["volume"] = found.Volume, ["conductivity"] = found.Conductivity };
        if (found.Phase is { } phase)
            table["phase"] = phase;
        if (found.Uncertainty is { } uncertainty)
            table["uncertainty"] = Describe(uncertainty);
        return table;
    }

    private static JsonTable Describe(Electrode electrode, int index)
    {
        JsonTable table = new()
        {
            ["number"] = index + 1,
            ["centre"] = electrode.Centre,
            ["width"] = electrode.Width,
            ["height"] = electrode.Height,
            ["contact"] = electrode.Contact,
            ["excluded"] = electrode.Excluded,
            ["uncertainty"] = electrode.Uncertainty is { } uncertainty ? Describe(uncertainty) : null,
        };
        if (electrode.ContactPhase is { } phase)
            table["contact_phase"] = phase;
        return table;
    }

    private static JsonTable Describe(ElectrodeUncertainty uncertainty) => new()
    {
        ["position"] = uncertainty.Position,
        ["level"] = uncertainty.Level,
        ["width"] = uncertainty.Width,
        ["height"] = uncertainty.Height,
        ["contact"] = uncertainty.Contact,
    };

    private static JsonTable Describe(Iteration step) => new()
    {
        ["iteration"] = step.Number,
        ["cost"] = step.Cost,
        ["misfit"] = step.Misfit,
        ["step_length"] = step.StepLength,
        ["remeshed"] = step.Remeshed,
        ["seconds"] = step.Seconds,
    };
}
