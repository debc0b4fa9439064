using EitPlugin.Physics;

namespace EitPlugin.Fitting;

/// <summary>Watches a problem: it keeps each accepted iterate in the user's terms, and reports it as progress.</summary>
internal sealed class History(RunLog log)
{
    private readonly List<Iteration> iterations = [];

    /// <summary>The body of each iteration, without its mesh and potentials, which are large.</summary>
    private readonly List<BodyState> bodies = [];
    private Stage? stage;

    public IReadOnlyList<Iteration> Iterations => iterations;

    public IReadOnlyList<BodyState> Bodies => bodies;

    public void Record(Iterate iterate, double stepLength)
    {
        var body = iterate.Body;
        var (placed, image) = (body.Get(Parts.Mesh), body.Get(Parts.Image));
        if (bodies is [.., var before] && before.Get(Parts.Image) != image)
            Redraw(image);
        bodies.Add(body.Without(Parts.Mesh).Without(Parts.Solution));
        iterations.Add(new Iteration
        {
            Number = iterations.Count,
            Cost = iterate.Cost,
            Misfit = iterate.Misfit,
            StepLength = stepLength,
            Remeshed = stage is not null && stage != placed.Stage,
            Seconds = log.Elapsed,
            Mesh = image.Mesh,
            Conductivity = image.Draw(body),
            Electrodes = ElectrodeReport.Of(placed, body.Get(Parts.Contacts)),
            Nodes = placed.Deformation?.Of(image.Mesh.Nodes) ?? image.NodesOn(body),
        });
        stage = placed.Stage;
        log.Report(iterations[^1]);
    }

    /// <summary>A result has all its iterations on one mesh.</summary>
    private void Redraw(ImageMesh image)
    {
        foreach (var (k, body) in bodies.Index())
            iterations[k] = iterations[k] with { Mesh = image.Mesh, Conductivity = image.Draw(body), Nodes = image.NodesOn(body) };
    }
}
