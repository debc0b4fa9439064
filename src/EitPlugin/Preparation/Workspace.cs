using EitPlugin.Physics;

namespace EitPlugin.Preparation;

/// <summary>Owns what a run holds open: its plugins, its Gmsh worker, and the work that was begun ahead.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly RunOptions options;
    private readonly Errands errands;
    private readonly BodySource bodies;
    private readonly Lazy<Rig> rig;

    /// <summary>Checks all that needs no mesh. Meanwhile Gmsh reads the script, whose faults show when the rig is first asked for.</summary>
    public Workspace(EitCase source, RunOptions? options = null, CancellationToken cancellation = default)
    {
        (Case, this.options, Cancellation) = (source, options ?? new RunOptions(), cancellation);
        Log = new RunLog(this.options.Progress);
        source.Check();
        errands = new Errands(cancellation);
        bodies = new BodySource(source, Log, this.options.Spares, errands.Token);
        var opening = new Lazy<Body>(bodies.Open);
        if (source.Geometry.Script is not null)
            errands.Start(opening);
        try
        {
            Plugins = ChosenPlugins.Of(source, this.options.PluginFolders, Log);
            Rigging = new Rigging(source, Log);
            rig = new(() => Rigging.On(Log.Time("meshing", () => opening.Value), Log));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public EitCase Case { get; }

    public CancellationToken Cancellation { get; }

    public RunLog Log { get; }

    public ChosenPlugins Plugins { get; }

    public Rigging Rigging { get; }

    /// <summary>The body and electrodes as the case gives them.</summary>
    public Rig Rig => rig.Value;

    /// <summary>Unless the electrodes are groups of the body, it does not wait for Gmsh.</summary>
    public int ElectrodeCount => Rigging.Count ?? Rigging.GroupsOf(Rig.Body, Rig.Body.Survey).Length;

    public string? GmshVersion => bodies.GmshVersion;

    /// <summary>Begins work that mostly waits for Gmsh. Whoever asks for its value waits for it.</summary>
    public Lazy<T> Begin<T>(Func<T> work) => errands.Start(new Lazy<T>(work));

    /// <summary>The workspace of another case that this one names. It reports no progress.</summary>
    public Workspace For(EitCase other) => new(other, options with { Progress = null }, Cancellation);

    public void Dispose()
    {
        errands.Dispose();
        bodies.Dispose();
    }
}
