namespace EitPlugin.Hosting;

/// <summary>One of the four kinds of plugin.</summary>
/// <param name="Name">Its table in a case file.</param>
/// <param name="Contract">The interface that such a plugin implements.</param>
/// <param name="Default">The plugin used when the case names none.</param>
internal sealed record PluginKind(string Name, Type Contract, string Default)
{
    public static readonly PluginKind[] All =
    [
        new("forward", typeof(IForwardModel), "complete-electrode"),
        new("derivative", typeof(IDerivative), "morph"),
        new("prior", typeof(IPrior), "squared-exponential"),
        new("solver", typeof(ISolver), "gauss-newton"),
    ];

    public static PluginKind Of<T>() => All.Single(kind => kind.Contract == typeof(T));
}
