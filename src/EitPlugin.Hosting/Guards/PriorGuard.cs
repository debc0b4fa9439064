namespace EitPlugin.Hosting;

internal sealed class PriorGuard(IPrior plugin, Watch watch) : IPrior, IGuard
{
    public object Plugin => plugin;

    public bool AllowsPlainValues => watch.Call(nameof(AllowsPlainValues), () => plugin.AllowsPlainValues);

    public bool FollowsArray => watch.Call(nameof(FollowsArray), () => plugin.FollowsArray);

    public double? CellSize(int dimension) => watch.Call(nameof(CellSize), () => plugin.CellSize(dimension)) switch
    {
        { } size when !(size > 0 && double.IsFinite(size)) => throw watch.Fault(FormattableString.Invariant($"returned {size} as its cell size")),
        var size => size,
    };

    public IPriorModel Build(PriorContext context) => new Model(watch.Get(nameof(Build), () => plugin.Build(context)), context.Mesh.Nodes.Length, watch);

    /// <param name="model">The plugin's.</param>
    /// <param name="nodes">Those of the mesh.</param>
    /// <param name="watch">Of the plugin.</param>
    /// <param name="trusted">A basis that has been checked already.</param>
    private sealed class Model(IPriorModel model, int nodes, Watch watch, Matrix? trusted = null) : IPriorModel
    {
        public Matrix? Basis { get; } = watch.Call(nameof(Basis), () => model.Basis) is { } basis
            ? basis == trusted ? basis : watch.Checked("its basis", basis, nodes, basis.Columns)
            : null;

        public IFieldMap? Map { get; } = watch.Call(nameof(Map), () => model.Map) is { } map ? new FieldMapGuard(map, nodes, watch) : null;

        public string? Doubt => watch.Call(nameof(Doubt), () => model.Doubt);

        public bool IsGaussian => watch.Call(nameof(IsGaussian), () => model.IsGaussian);

        public IReadOnlyDictionary<string, double> Learned => watch.Get(nameof(Learned), () => model.Learned);

        public IReadOnlyList<PriorComponent> Components => field ??= [.. watch.Get(nameof(Components), () => model.Components).Select(Checked)];

        public IPriorModel Adapt(Evidence evidence) => Next(nameof(Adapt), () => model.Adapt(evidence));

        public IPriorModel? Revise(double[] coefficients, Func<double[], FieldEvidence> linearise) =>
            watch.Call(nameof(Revise), () => model.Revise(coefficients, linearise)) is { } next ? new Model(next, nodes, watch) : null;

        public IPriorModel Weighted(double[] weights) => Next(nameof(Weighted), () => model.Weighted(weights));

        public Penalty Penalise(double[] coefficients)
        {
            var penalty = watch.Get(nameof(Penalise), () => model.Penalise(coefficients));
            // An infinite penalty is an answer: the prior forbids these coefficients.
            if (!(penalty.Value > double.NegativeInfinity))
                throw watch.Fault(FormattableString.Invariant($"returned {penalty.Value} as its penalty"));
            watch.Check("the penalty's gradient", penalty.Gradient, coefficients.Length);
            CheckHessian(penalty.Hessian, coefficients.Length);
            return penalty;
        }

        private int Count => Map?.Start.Length ?? Basis?.Columns ?? nodes;

        private Model Next(string member, Func<IPriorModel> call)
        {
            var next = watch.Get(member, call);
            var guarded = ReferenceEquals(next, model) ? this : new Model(next, nodes, watch, trusted: Basis);
            return guarded.Count == Count ? guarded : throw watch.Fault($"returned a model with another basis from {member}");
        }

        private PriorComponent Checked(PriorComponent? component)
        {
            if (component?.Coefficients?.All(k => k >= 0 && k < Count) != true)
                throw watch.Fault($"returned a component whose coefficients are not all among its {Count}");
            if (!(component.Least > 0 && component.Least <= component.Most && component.Weight > 0 && double.IsFinite(component.Most)))
                throw watch.Fault("returned a component whose weight and bounds are not positive, finite and in order");
            CheckHessian(component.Precision, component.Coefficients.Length);
            return component;
        }

        /// <summary>Native code factors it, and would crash on a stray index.</summary>
        private void CheckHessian(SparseMatrix? hessian, int size)
        {
            if (hessian?.Rows != size || hessian.Columns != size)
                throw watch.Fault($"returned a Hessian of {hessian?.Rows ?? 0} × {hessian?.Columns ?? 0}, where {size} × {size} is needed");
            var (_, starts, columns, values) = hessian;
            watch.Check("the penalty's Hessian", values, columns.Length);
            for (int row = 0; row < size; row++)
            {
                bool ordered = starts[row] >= 0 && starts[row + 1] <= columns.Length, positive = false;
                for (int k = starts[row], last = -1; ordered && k < starts[row + 1]; last = columns[k++])
                    (ordered, positive) = (columns[k] > last && columns[k] < size, positive || columns[k] == row && values[k] > 0);
                if (!ordered || !positive)
                    throw watch.Fault($"returned a Hessian whose row {row} has {(ordered ? "no positive diagonal" : "columns out of order or out of range")}");
            }
        }
    }
}
