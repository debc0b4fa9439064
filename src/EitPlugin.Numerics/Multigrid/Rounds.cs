using System.Numerics;

namespace EitPlugin.Numerics;

/// <summary>
/// Improves some columns of X in rounds. Each takes their residual in double precision, and has conjugate gradients find as many
/// digits of the correction as single precision can be trusted with.
/// </summary>
/// <param name="system">A X = B.</param>
/// <param name="x">X.</param>
/// <param name="diagonal">That of the preconditioner.</param>
/// <param name="gradients">Finds the corrections.</param>
/// <param name="first">The first of the columns. They are as many as <paramref name="gradients"/> carries, or the rest.</param>
internal sealed class Rounds(LinearSystem system, Matrix x, double[] diagonal, ConjugateGradients gradients, int first)
{
    /// <summary>The squared error at which to stop, over a column's energy. It is about the relative error of a resistance.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The fall of the squared error in one round.</summary>
    private const double Trusted = 1e-9;

    private readonly int count = Math.Min(gradients.Columns, system.Count - first);

    /// <summary>Whether the columns converge within so many steps.</summary>
    public bool Converges(int steps, int[] drivenRows)
    {
        while (true)
        {
            Cores.Split(x.Rows, LaneArray.Grain, TakeResidual);
            gradients.Start();
            double[] trusted = [.. gradients.Errors.Select(error => Trusted * error)];
            double[] goals;
            while (!Meets([.. (goals = Goals(drivenRows)).Zip(trusted, Math.Max)]))
            {
                if (steps-- == 0 || !gradients.Errors.All(double.IsFinite))
                    return false;
                gradients.Step();
            }
            Cores.Split(x.Rows, LaneArray.Grain, Correct);
            if (goals.Zip(trusted).All(pair => pair.First >= pair.Second))
                return true;
        }
    }

    private bool Meets(double[] goals) => goals.Index().All(goal => Math.Abs(gradients.Errors[goal.Index]) <= goal.Item);

    /// <summary>
    /// The energy is bᵀ x. Most of it may be spent in the driven unknowns' own diagonal, as in a poor contact, and that part must not
    /// loosen the demand on the rest.
    /// </summary>
    private double[] Goals(int[] drivenRows) => [.. Enumerable.Range(0, count).Select(k =>
    {
        (Complex energy, double local) = (0, 0);
        foreach (int row in drivenRows)
        {
            var (side, lanes) = (system.At(system.Sides, row, first + k), gradients.Solution);
            var correction = new Complex(lanes.Row(row)[k], system.Parts == 1 ? 0 : lanes.Row(row)[gradients.Columns + k]);
            energy += side * (system.At(x, row, first + k) + correction);
            local += side.Magnitude * side.Magnitude / diagonal[row];
        }
        return Tolerance * Math.Max(energy.Magnitude - local, 1e-6 * energy.Magnitude);
    })];

    private void TakeResidual(int start, int end)
    {
        Span<double> residual = stackalloc double[count];
        for (int i = start; i < end; i++)
        {
            var lanes = gradients.Sides.Row(i);
            double inverse = 1 / diagonal[i];
            lanes.Clear();
            for (int part = 0; part < system.Parts; part++)
            {
                system.Residual(x, i, part, first, residual);
                var own = lanes.Slice(part * gradients.Columns, residual.Length);
                for (int k = 0; k < own.Length; k++)
                    own[k] = (float)(inverse * residual[k]);
            }
        }
    }

    private void Correct(int start, int end)
    {
        for (int i = start; i < end; i++)
            for (int part = 0; part < system.Parts; part++)
            {
                var own = x.Row(i).Slice(part * system.Count + first, count);
                var correction = gradients.Solution.Row(i).Slice(part * gradients.Columns, own.Length);
                for (int k = 0; k < own.Length; k++)
                    own[k] += correction[k];
            }
    }
}
