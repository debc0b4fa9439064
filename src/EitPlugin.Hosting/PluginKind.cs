namespace EitPlugin.Hosting;

/// <summary>One of the four kinds of plugin.</summary>
/// <param name="Name">Its table in a case file.</param>
/// <param name="Contract">The interface that such a plugin implements.</param>
/// <param name="Default">The plugin used when the case names none.</param>
/// <param name="ChoiceOf">What a case says of it.</param>
/// <param name="Guard">Wraps such a plugin in its guard.</param>
internal sealed record PluginKind(string Name, Type Contract, string Default, Func<EitCase, PluginChoice> ChoiceOf, Func<object, Watch, IGuard> Guard)
{
    public static readonly PluginKind[] All =
    [
        new("forward", typeof(IForwardModel), "complete-electrode", c => c.Forward, (plugin, watch) => new ForwardGuard((IForwardModel)plugin, watch)),
        new("derivative", typeof(IDerivative), "morph", c => c.Derivative, (plugin, watch) => new DerivativeGuard((IDerivative)plugin, watch)),
        new("prior", typeof(IPrior), "squared-exponential", c => c.Prior, (plugin, watch) => new PriorGuard((IPrior)plugin, watch)),
        new("solver", typeof(ISolver), "gauss-newton", c => c.Solver, (plugin, watch) => SolverGuard.Of((ISolver)plugin, watch)),
    ];

    public string Table => $"[{Name}]";

    public static PluginKind Of<T>() => All.Single(kind => kind.Contract == typeof(T));
}
