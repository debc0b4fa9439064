using EitPlugin.Abstractions;
using EitPlugin.Numerics;

namespace Plugins;

/// <summary>
/// The complete electrode model, by way of its admittance. With the electrodes held at voltages U, the potential solves A u = Bᵀ U,
/// and the currents are (D − B A⁻¹ Bᵀ) U. After any change, run eit verify.
/// </summary>
[Plugin("template-forward", "The complete electrode model, solved for one electrode's voltage at a time.")]
public sealed class TemplateForward : IForwardModel
{
    // A case file sets this under [forward], as order.
    [Option("The degree of the potential.", AtLeast = 1, AtMost = 2)]
    public int Order { get; init; } = 2;

    public IDiscreteModel Discretise(Mesh mesh) => new Model(new LagrangeSpace(mesh, Order), Order);

    private sealed class Model(LagrangeSpace space, int order) : IDiscreteModel
    {
        // Set 0 is the cells, and set m + 1 the faces of electrode m.
        private readonly AssemblyPattern assembly = new(space.Size, [space.Cells, .. space.Electrodes]);
        private SparseCholesky? cholesky;

        public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts)
        {
            int count = contacts.Length;
            var (a, b) = (assembly.NewMatrix(), new Matrix(count, space.Size));
            var element = new LagrangeElement(mesh.Dimension, order);
            var (slopes, stiffness) = (new Point[mesh.Cells.Width], new double[element.Size * element.Size]);
            for (int cell = 0; cell < mesh.Cells.Count; cell++)
            {
                double size = Simplex.Gradients(mesh.Nodes, mesh.Cells[cell], slopes);
                element.Stiffness(slopes, conductivity[cell] * size * mesh.Thickness, stiffness);
                assembly.Add(a, 0, cell, stiffness);
            }
            foreach (var (m, faces) in mesh.Electrodes.Index())
            {
                var mass = new LagrangeElement(faces.Width - 1, order).Mass();
                for (int face = 0; face < faces.Count; face++)
                {
                    double conductance = ContactIntegrals.Area(mesh, faces[face]) / contacts[m];
                    double[] entries = [.. mass.Values.Select(entry => conductance * entry)];
                    assembly.Add(a, m + 1, face, entries);
                    for (int k = 0; k < entries.Length; k++)
                        b[m, space.Electrodes[m][face][k / mass.Rows]] += entries[k];
                }
            }

            (cholesky ??= new SparseCholesky(assembly.Pattern)).Factor(a.Values);
            var responses = cholesky.Solve(new Matrix(count, space.Size, [.. b.Values]));
            var drawn = responses.TimesTransposed(b);
            double[] d = b.Times([.. Enumerable.Repeat(1.0, space.Size)]);
            // A constant added to the admittance grounds the voltages at their mean.
            double ground = (d[0] - drawn[0, 0]) / count;
            var admittance = Matrix.Of(count, count, (i, j) => (i == j ? d[i] : 0) - drawn[i, j] + ground);
            var resistance = new DenseCholesky(admittance).Solve(Matrix.Of(count, count, (i, j) => (i == j ? 1 : 0) - 1.0 / count));
            return new Solution(new Fields
            {
                Mesh = mesh,
                Order = order,
                Conductivity = conductivity,
                Contacts = contacts,
                Resistance = resistance,
                Potentials = responses.TransposedTimes(resistance),
                CellUnknowns = space.Cells,
                ElectrodeUnknowns = space.Electrodes,
            });
        }

        public void Dispose() => cholesky?.Dispose();
    }

    private sealed record Solution(Fields Fields) : IForwardSolution
    {
        // ∂R/∂σ[h] = −∫ h ∇u · ∇û.
        public Matrix ConductivityDerivative(SparseMatrix directions)
        {
            var (rows, integrals) = (Zeros(directions.Columns), new CellIntegrals(Fields));
            for (int cell = 0; cell < directions.Rows; cell++)
            {
                integrals.MoveTo(cell);
                var pairs = integrals.GradientProduct();
                for (int k = directions.RowStarts[cell]; k < directions.RowStarts[cell + 1]; k++)
                    Vectors.AddTo(rows.Row(directions.Indices[k]), -directions.Values[k], pairs);
            }
            return rows;
        }

        // ∂R/∂z = (1/z²) ∫ over the electrode of (U − u)(Û − û).
        public Matrix ContactDerivative()
        {
            var rows = Zeros(Fields.Contacts.Length);
            foreach (var (m, contact) in Fields.Contacts.Index())
            {
                var integrals = new ContactIntegrals(Fields, m);
                for (int face = 0; face < Fields.Mesh.Electrodes[m].Count; face++)
                    Vectors.AddTo(rows.Row(m), 1 / (contact * contact), integrals.OverFace(face));
            }
            return rows;
        }

        private Matrix Zeros(int parameters) => new(parameters, ElectrodePairs.Count(Fields.Contacts.Length));
    }
}
