using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Verification;

/// <summary>
/// The case's body on one mesh, with a conductivity and contacts that have no symmetry for a mistake to hide behind.
/// It compares the plugins' derivatives with what the forward model does.
/// </summary>
internal sealed class Trial : IDisposable
{
    private const double Background = 0.37, PhaseSwing = Math.PI / 4;

    private readonly Workspace workspace;
    private readonly FittedMesh fitted;
    private readonly IDiscreteModel model;
    private readonly Random random = new(1);
    private readonly Point wave;
    private readonly double[] conductivity, contacts;

    /// <summary>Null in a real trial.</summary>
    private readonly double[]? contactPhases;

    /// <param name="workspace">The case and its plugins.</param>
    /// <param name="sizes">Of the mesh.</param>
    /// <param name="contactLength">The length σz, in sizes of an electrode.</param>
    /// <param name="isComplex">Whether the body has phases too.</param>
    public Trial(Workspace workspace, MeshSizes sizes, double contactLength, bool isComplex)
    {
        (this.workspace, fitted) = (workspace, workspace.Rig.Mesher.Fit(sizes, workspace.Rig.Pads, []));
        wave = new Point(1.3, 0.8, 0.6) / workspace.Rig.Body.Radius;
        conductivity = ConductivityOn(Mesh);
        contacts = [.. ContactScale.Of(Mesh, workspace.Rig.Body.Radius).Select(scale => contactLength * scale / Background * (1 + 0.3 * Either()))];
        contactPhases = isComplex ? Array.ConvertAll(contacts, _ => -0.8 + 0.6 * Either()) : null;
        model = UprightModel.OrPlain(workspace.Plugins.Forward, fitted);
        Solution = model.SolveWith(Mesh, conductivity, contacts, AnglesOn(Mesh));
    }

    public IForwardSolution Solution { get; }

    private Mesh Mesh => fitted.Mesh;

    /// <summary>Two directions share the cells, so that a plugin must keep its rows apart. Any form that takes bases must pass too.</summary>
    public Taylor InConductivity()
    {
        double[] change = [.. conductivity.Select(value => value * Either())];
        int[] cells = [.. Enumerable.Range(0, change.Length)];
        var directions = new SparseMatrix(2, [.. cells, change.Length], Array.ConvertAll(cells, cell => cell % 2), change);
        double[] weights = [1, -0.5], direction = directions.Times(weights);
        Taylor Of(double[] derivative) => Taylor.Of(h => Pairs(Mesh, Vectors.Sum(conductivity, h, direction), contacts), derivative);
        var plain = Of(Solution.ConductivityDerivative(directions).TransposedTimes(weights));
        return plain.IsExact && Solution.ConductivityDerivatives(directions, [new Matrix(2, 1, weights)]) is [var inBasis]
            ? Of(inBasis.Values)
            : plain;
    }

    public Taylor InContacts()
    {
        double[] direction = [.. contacts.Select(value => value * Either())];
        return Taylor.Of(h => Pairs(Mesh, conductivity, Vectors.Sum(contacts, h, direction)), Solution.ContactDerivative().TransposedTimes(direction));
    }

    /// <summary>The host takes the derivatives in the phases to be i times those in the logarithms of the moduli.</summary>
    public Taylor InPhases()
    {
        var angles = AnglesOn(Mesh)!;
        double[] ofCells = [.. conductivity.Select(_ => Either())], ofContacts = [.. contacts.Select(_ => Either())];
        int[] cells = [.. Enumerable.Range(0, ofCells.Length)];
        var direction =
            new SparseMatrix(1, [.. cells, cells.Length], new int[cells.Length], [.. conductivity.Zip(ofCells, (a, b) => a * b)]);
        var derivative = new double[Solution.Fields.DerivativeColumns];
        Vectors.AddTimesI(derivative, 1, Solution.ConductivityDerivative(direction).Values);
        Vectors.AddTimesI(derivative, 1, Solution.ContactDerivative().TransposedTimes([.. contacts.Zip(ofContacts, (a, b) => a * b)]));
        Angles Turned(double h) => new(Vectors.Sum(angles.Cells, h, ofCells), Vectors.Sum(angles.Contacts, h, ofContacts));
        return Taylor.Of(h => Pairs(Mesh, conductivity, contacts, Turned(h)), derivative);
    }

    /// <summary>The electrodes shift, or else grow, as in a reconstruction: the mesh slides under a conductivity that stays in place.</summary>
    public Taylor InElectrodes(bool sizes)
    {
        double size = workspace.Rig.Pads.Min(pad => pad.Size);
        var layout = new ElectrodeParameters(workspace.Rig.Body.Boundary, workspace.Rig.Pads, new Offset(size, size), 1, new Scale(Logarithmic: true));
        var motion = new ElectrodeMotion(new Morpher(fitted, workspace.Rig.Body.Boundary), Mesh, layout, new double[layout.Count]);
        Point[] ofModulus = [.. Mesh.Centres().Select(centre => ConductivityAt(centre) * 0.5 * Math.Cos(wave.Dot(centre)) * wave)];
        Point[]? ofPhase =
            contactPhases is null ? null : [.. Mesh.Centres().Select(centre => -PhaseSwing * Math.Sin(wave.Dot(centre)) * wave)];
        bool IsSize(int parameter) => 2 * (parameter % layout.PerElectrode) >= layout.PerElectrode;
        double[] direction = [.. Enumerable.Range(0, layout.Count).Select(p => IsSize(p) == sizes ? 0.1 * Either() : 0)];
        return Along(new JointMotion([motion], ofModulus, ofPhase), direction);
    }

    /// <summary>The whole body bends, and carries its conductivity along.</summary>
    public Taylor InShape() => Along(new Bending(Mesh, workspace.Rig.Body.Radius), [0.3]);

    public void Dispose() => model.Dispose();

    private Taylor Along(IMotion motion, double[] direction)
    {
        double[] velocity = motion.NodeVelocities().Times(direction);
        int d = Mesh.Dimension;
        return Taylor.Of(h =>
        {
            var moved = Mesh with
            {
                Nodes = [.. Mesh.Nodes.Select((node, i) => node + h * new Point(velocity[d * i], velocity[d * i + 1], d == 3 ? velocity[d * i + 2] : 0))],
            };
            var sampled = motion.ConductivityGradients is null ? Mesh : moved;
            return Pairs(moved, ConductivityOn(sampled), contacts, AnglesOn(sampled));
        }, UprightSolution.InMotion(Solution, workspace.Plugins.Derivative, motion).TransposedTimes(direction));
    }

    private double[] Pairs(Mesh mesh, double[] sigma, double[] z, Angles? angles = null)
    {
        workspace.Cancellation.ThrowIfCancellationRequested();
        return ElectrodePairs.Of(model.SolveWith(mesh, sigma, z, angles ?? AnglesOn(Mesh)).Fields.Resistance);
    }

    private double ConductivityAt(Point point) => Background * Math.Exp(0.5 * Math.Sin(wave.Dot(point)));

    private double[] ConductivityOn(Mesh mesh) => Array.ConvertAll(mesh.Centres(), ConductivityAt);

    private Angles? AnglesOn(Mesh mesh) => contactPhases is null
        ? null
        : new(Array.ConvertAll(mesh.Centres(), centre => PhaseSwing * (1 + Math.Cos(wave.Dot(centre)))), contactPhases);

    /// <summary>A number of either sign that is never small, so that every parameter takes part.</summary>
    private double Either() => (random.Next(2) == 0 ? 1 : -1) * (0.5 + 0.5 * random.NextDouble());

    /// <summary>One smooth motion of every node, which stretches, shears and curves the body.</summary>
    private sealed class Bending(Mesh mesh, double radius) : IMotion
    {
        public int Count => 1;

        public Point[]? ConductivityGradients => null;

        public Point EdgeVelocity(int parameter, int node)
        {
            var (x, y, z) = mesh.Nodes[node] / radius;
            return radius * new Point(Math.Sin(x + 2 * y + z), Math.Cos(2 * x - y), mesh.Dimension == 3 ? Math.Sin(x - y + z) : 0);
        }

        public Matrix NodeVelocities() =>
            Matrix.Of(mesh.Nodes.Length * mesh.Dimension, 1, (row, _) => EdgeVelocity(0, row / mesh.Dimension)[row % mesh.Dimension]);
    }
}
