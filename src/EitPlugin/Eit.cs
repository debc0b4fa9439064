using EitPlugin.Analyses;
using EitPlugin.Composing;
using EitPlugin.Preparation;
using EitPlugin.Rendering;
using EitPlugin.Simulation;

namespace EitPlugin;

/// <summary>
/// The library's front door. Calls share no state, so several may run at once. Bad input throws <see cref="InputException"/>,
/// and a missing Gmsh <see cref="MissingDependencyException"/>.
/// </summary>
public static class Eit
{
    /// <summary>Reads a case file.</summary>
    /// <param name="path">A TOML file.</param>
    /// <param name="overrides">Settings that replace the file's, each as table.key=value.</param>
    public static EitCase Load(string path, params IEnumerable<string> overrides) => CaseFile.Read(path, overrides);

    /// <summary>Estimates the conductivity from the case's measurements.</summary>
    /// <param name="source">The case.</param>
    /// <param name="options">Progress and plugin folders.</param>
    /// <param name="cancellation">Stops the run. The best iterate is returned if there is one, and otherwise the call throws.</param>
    public static Result Reconstruct(EitCase source, RunOptions? options = null, CancellationToken cancellation = default) =>
        Run(source, options, Reconstruction.Run, cancellation);

    /// <summary>Computes the voltages of the case's target.</summary>
    public static Result Simulate(EitCase source, RunOptions? options = null, CancellationToken cancellation = default) =>
        Run(source, options, Simulator.Simulate, cancellation);

    /// <summary>Makes the mesh that the case would be solved on first, with its electrodes.</summary>
    public static Result Mesh(EitCase source, RunOptions? options = null, CancellationToken cancellation = default) =>
        Run(source, options, Simulator.Mesh, cancellation);

    /// <summary>
    /// Prepares to image new frames as the change from the case's reference, or from its voltages if it has none.
    /// The map is the solver's if that is linear, and otherwise one Gauss–Newton step.
    /// </summary>
    public static Imager Imager(EitCase source, RunOptions? options = null, CancellationToken cancellation = default)
    {
        using var workspace = new Workspace(LiveImaging.CaseFor(source), options, cancellation);
        return new Imager(new LiveImaging(workspace), workspace.Log.Notices);
    }

    /// <summary>
    /// The image at the centres of pixels over the square that bounds its body, top row first and NaN outside the body.
    /// A solid gives voxels over its cube, bottom slice first.
    /// </summary>
    /// <param name="result">The image.</param>
    /// <param name="side">The pixels along each axis.</param>
    /// <param name="array">"conductivity" or a point array; by default "tidal" or "change" where the image is of that.</param>
    public static ResultArray Pixels(Result result, int side, string? array = null) => Analyses.Pixels.Of(result, side, array);

    /// <summary>Writes a result's files and its report. They appear whole or not at all.</summary>
    public static void Save(Result result, string folder) =>
        ResultFolder.Write(folder, [Report.Of(result), .. ResultFiles.Of(result)], result.Inputs);

    private static Result Run(EitCase source, RunOptions? options, Func<Workspace, Result> work, CancellationToken cancellation)
    {
        using var workspace = new Workspace(source, options, cancellation);
        var result = Composition.Pictures(source, workspace.Log).Apply(work(workspace));
        return Provenance.Attach(result, workspace);
    }
}
