using System.Numerics;
using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>
/// Turns complex measurements. Once their common phase is gone, all that judges real readings can judge their real parts.
/// </summary>
internal static class ComplexMeasurements
{
    /// <summary>Changes the table of the readings and of every frame in one way, and that of the reference in another.</summary>
    public static Measurements Through(this Measurements data, Func<Matrix, Matrix> ofReadings, Func<Matrix, Matrix> ofReference)
    {
        RecordedFrame Changed(RecordedFrame frame)
        {
            var (real, imaginary) = data.Protocol.Split(ofReadings(frame.Table));
            return frame with { Voltages = real, Imaginary = imaginary };
        }
        var (real, imaginary) = data.Protocol.Split(ofReadings(data.Table));
        var reference = data.ReferenceTable is { } table ? data.Protocol.Split(ofReference(table)) : default;
        return data with
        {
            Voltages = real,
            Imaginary = imaginary,
            Reference = reference.Real,
            ReferenceImaginary = reference.Imaginary,
            Frames = data.Frames.Lazily(Changed),
        };
    }

    /// <summary>A complex table's readings that say most of the body, without offsets, and NaN for the others.</summary>
    public static Matrix Telling(Protocol protocol, Matrix table)
    {
        var (centred, parts) = (Readings.WithoutOffsets(protocol, table), table.Rows / protocol.Currents.Rows);
        HashSet<int> telling = [.. Ratios.TellingPlaces(protocol, protocol.Split(centred).Real)];
        bool IsTelling(int row, int k) => telling.Contains(row / parts * table.Columns + k);
        return Matrix.Of(table.Rows, table.Columns, (row, k) => IsTelling(row, k) ? centred[row, k] : double.NaN);
    }

    /// <summary>
    /// For each reading, the turn that gives the reference the model's phase. One that is nearly 0 has no phase, and gets
    /// none.
    /// </summary>
    public static Matrix ChannelTurns(Matrix reference, Matrix modelled)
    {
        Complex Product(int p, int k) => modelled.At(p, k) * Complex.Conjugate(reference.At(p, k));
        var sizes = Matrix.Of(reference.Rows / 2, reference.Columns, (p, k) => Product(p, k).Magnitude);
        double floor = 0.01 * Ratios.Typical([.. sizes.Values.Where(double.IsFinite)]);
        double Turn(Complex product) => Math.Atan2(Math.CopySign(1, product.Real) * product.Imaginary, Math.Abs(product.Real) + floor);
        return Matrix.Of(sizes.Rows, sizes.Columns, (p, k) => Turn(Product(p, k)));
    }

    /// <summary>Real measurements that differ from their reference as the imaginary parts of these do.</summary>
    public static Measurements ImaginaryChange(this Measurements data)
    {
        var (reference, before) = (data.Reference!, data.ReferenceImaginary!);
        Matrix Of(Matrix table) =>
            Matrix.Of(reference.Rows, reference.Columns, (p, k) => reference[p, k] + table.At(p, k).Imaginary - before[p, k]);
        return data.Through(Of, _ => reference);
    }
}
