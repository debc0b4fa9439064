using System.Numerics;

namespace EitPlugin.Physics;

/// <summary>A complex table of readings has two rows for each pattern: its real parts, and then its imaginary parts.</summary>
internal static class ComplexTables
{
    /// <summary>A complex table, or the real one if it has no imaginary parts.</summary>
    public static Matrix Joined(Matrix real, Matrix? imaginary) => imaginary is null
        ? real
        : Matrix.Of(2 * real.Rows, real.Columns, (row, k) => (row % 2 == 0 ? real : imaginary)[row / 2, k]);

    public static Matrix Of(int patterns, int measurements, Func<int, int, Complex> reading)
    {
        var table = new Matrix(2 * patterns, measurements);
        for (int p = 0; p < patterns; p++)
            for (int k = 0; k < measurements; k++)
            {
                var value = reading(p, k);
                (table[2 * p, k], table[2 * p + 1, k]) = (value.Real, value.Imaginary);
            }
        return table;
    }

    public static Complex At(this Matrix table, int pattern, int k) => new(table[2 * pattern, k], table[2 * pattern + 1, k]);

    /// <summary>Each reading of a complex table, times exp(i angle).</summary>
    public static Matrix Turned(this Matrix table, Func<int, int, double> angle) =>
        Of(table.Rows / 2, table.Columns, (p, k) => table.At(p, k) * Complex.FromPolarCoordinates(1, angle(p, k)));

    /// <summary>The parts of a protocol's table, real or complex.</summary>
    public static (Matrix Real, Matrix? Imaginary) Split(this Protocol protocol, Matrix table)
    {
        int patterns = protocol.Currents.Rows;
        Matrix Part(int part) => Matrix.Of(patterns, table.Columns, (p, k) => table[2 * p + part, k]);
        return table.Rows == patterns ? (table, null) : (Part(0), Part(1));
    }

    extension(Measurements data)
    {
        public Matrix Table => Joined(data.Voltages, data.Imaginary);

        public Matrix? ReferenceTable => data.Reference is { } real ? Joined(real, data.ReferenceImaginary) : null;
    }

    extension(RecordedFrame frame)
    {
        public Matrix Table => Joined(frame.Voltages, frame.Imaginary);
    }
}
