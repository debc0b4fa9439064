using EitPlugin.Hosting;

namespace EitPlugin.Tests.Authors;

/// <summary>The built project tests/StrangersPlugins, and a case that is quick to try plugins on.</summary>
internal static class Strangers
{
    public const string Assembly = "StrangersPlugins.dll";

    public static string Folder { get; } =
        Path.GetFullPath($"../../StrangersPlugins/{new DirectoryInfo(AppContext.BaseDirectory).Name}", AppContext.BaseDirectory);

    public static RunOptions Options { get; } = new() { PluginFolders = [Folder] };

    public static EitCase Small { get; } = Cases.Disk with { Electrodes = Cases.Disk.Electrodes with { Count = 8, Width = [0.3] } };

    public static Lazy<EitCase> Measured { get; } = new(() => Small.Measuring(Small));

    public static T BuiltIn<T>(string? name = null) where T : class => (T)PluginHost.Unguarded(new PluginHost([]).Create<T>(Small, Cases.Plugin(name)));

    /// <summary>Copies the plugins with their dependencies, and returns the path of their assembly.</summary>
    public static string CopyTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (string file in Directory.GetFiles(Folder))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        return Path.Combine(folder, Assembly);
    }
}

/// <summary>The built-in forward model, with a mistake of the test's choosing.</summary>
internal sealed record WrongForward : IForwardModel
{
    public Func<Fields, Fields> Fields { get; init; } = fields => fields;

    public Func<Matrix, Matrix> InConductivity { get; init; } = rows => rows;

    public Func<Matrix, Matrix> InContacts { get; init; } = rows => rows;

    public int Order => 2;

    public IDiscreteModel Discretise(Mesh mesh) => new Model(Strangers.BuiltIn<IForwardModel>().Discretise(mesh), this);

    private sealed record Model(IDiscreteModel Right, WrongForward Wrong) : IDiscreteModel
    {
        public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts) => new Solution(Right.Solve(mesh, conductivity, contacts), Wrong);

        public void Dispose() => Right.Dispose();
    }

    private sealed record Solution(IForwardSolution Right, WrongForward Wrong) : IForwardSolution
    {
        public Fields Fields => Wrong.Fields(Right.Fields);

        public Matrix ConductivityDerivative(SparseMatrix directions) => Wrong.InConductivity(Right.ConductivityDerivative(directions));

        public Matrix ContactDerivative() => Wrong.InContacts(Right.ContactDerivative());
    }
}

internal sealed record WrongDerivative(string Right, Func<Matrix, Matrix> Spoil, bool FollowsShape = false) : IDerivative
{
    public Matrix Differentiate(Fields fields, IMotion motion) => Spoil(Strangers.BuiltIn<IDerivative>(Right).Differentiate(fields, motion));
}

/// <summary>A prior on a constant and a slope.</summary>
internal sealed record WrongPrior(Func<double[], Penalty> Penalise) : IPrior
{
    public IPriorModel Build(PriorContext context) => new Model(Matrix.Of(context.Mesh.Nodes.Length, 2, (i, k) => k == 0 ? 1 : context.Mesh.Nodes[i].X), this);

    private sealed record Model(Matrix? Basis, WrongPrior Wrong) : IPriorModel
    {
        public Penalty Penalise(double[] coefficients) => Wrong.Penalise(coefficients);
    }
}

internal sealed record OwnSolver(Func<IProblem, Outcome> Work) : ISolver
{
    public Outcome Solve(IProblem problem) => Work(problem);
}
