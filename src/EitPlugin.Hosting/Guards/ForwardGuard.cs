namespace EitPlugin.Hosting;

internal sealed class ForwardGuard(IForwardModel plugin, Watch watch) : IForwardModel, IGuard
{
    public object Plugin => plugin;

    public int Order => watch.Call(nameof(Order), () => plugin.Order);

    public double LargestContrast => watch.Call(nameof(LargestContrast), () => plugin.LargestContrast);

    public bool AllowsComplex => watch.Call(nameof(AllowsComplex), () => plugin.AllowsComplex);

    public IDiscreteModel Discretise(Mesh mesh) => new Model(watch.Get(nameof(Discretise), () => plugin.Discretise(mesh)), watch);

    private sealed class Model(IDiscreteModel model, Watch watch) : IDiscreteModel
    {
        public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts) =>
            Checked(() => model.Solve(mesh, conductivity, contacts), mesh, isComplex: false);

        public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts, Angles angles) =>
            Checked(() => model.Solve(mesh, conductivity, contacts, angles), mesh, isComplex: true);

        public void Dispose() => watch.Call(nameof(Dispose), () =>
        {
            model.Dispose();
            return model;
        });

        private Solution Checked(Func<IForwardSolution> solve, Mesh mesh, bool isComplex)
        {
            var solution = watch.Get(nameof(Solve), solve);
            var fields = watch.Get(nameof(solution.Fields), () => solution.Fields);
            int electrodes = mesh.Electrodes.Count, width = isComplex ? 2 * electrodes : electrodes;
            watch.Checked("the resistance matrix", fields.Resistance, electrodes, width);
            watch.Checked("the potentials", fields.Potentials, Math.Max(fields.Potentials?.Rows ?? 0, mesh.Nodes.Length), width);
            watch.Check("the conductivity of its fields", fields.Conductivity, mesh.Cells.Count);
            watch.Check("the contacts of its fields", fields.Contacts, electrodes);
            watch.Check("the phases of its fields", fields.Angles?.Cells ?? [], isComplex ? mesh.Cells.Count : 0);
            return fields.Order is 1 or 2 && fields.CellUnknowns?.Count == mesh.Cells.Count && fields.ElectrodeUnknowns?.Count == electrodes
                ? new Solution(solution, fields, watch)
                : throw watch.Fault("returned fields that are not of order 1 or 2, or that lack the unknowns of some cell or electrode");
        }
    }

    private sealed class Solution(IForwardSolution solution, Fields fields, Watch watch) : IForwardSolution
    {
        public Fields Fields => fields;

        private int Pairs => fields.DerivativeColumns;

        public Matrix ConductivityDerivative(SparseMatrix directions) => watch.Checked("the derivative in the conductivity",
            watch.Call(nameof(ConductivityDerivative), () => solution.ConductivityDerivative(directions)), directions.Columns, Pairs);

        public IReadOnlyList<Matrix>? ConductivityDerivatives(SparseMatrix directions, IReadOnlyList<Matrix> bases) =>
            watch.Call(nameof(ConductivityDerivatives), () => solution.ConductivityDerivatives(directions, bases)) is { } all
                ? [.. bases.Select((basis, k) => watch.Checked("the derivative in a basis", all.ElementAtOrDefault(k), basis.Columns, Pairs))]
                : null;

        public Matrix ContactDerivative() =>
            watch.Checked("the derivative in the contacts", watch.Call(nameof(ContactDerivative), solution.ContactDerivative), fields.Contacts.Length, Pairs);
    }
}
