namespace EitPlugin.Plugins;

[Plugin("complete-electrode", "The complete electrode model, in Lagrange finite elements.")]
public sealed class CompleteElectrode : IForwardModel
{
    [Option("The degree of the potential: 2 for quadratic elements, 1 for linear ones.", AtLeast = 1, AtMost = 2)]
    public int Order { get; init; } = 2;

    public double LargestContrast => double.PositiveInfinity;

    public bool AllowsComplex => true;

    public IDiscreteModel Discretise(Mesh mesh) => new Discretisation(mesh, Order);
}
