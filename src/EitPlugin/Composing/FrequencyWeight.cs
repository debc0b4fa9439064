using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>
/// A body that changes with the frequency by one factor everywhere changes all its readings by one factor. So a reference at another
/// frequency is multiplied by the factor that fits best, and the difference that is left is of the places whose spectrum is another.
/// Complex readings have already been turned by that factor's phase.
/// </summary>
internal static class FrequencyWeight
{
    public static Measurements Of(Measurements data, RunLog log)
    {
        if (data.ReferenceFrequency is not { } hertz)
            return data;
        double[] Telling(Matrix table) => Array.FindAll(ComplexMeasurements.Telling(data.Protocol, table).Values, double.IsFinite);
        double[] now = Telling(data.Table), before = Telling(data.ReferenceTable!);
        double weight = Vectors.Dot(now, before) / Vectors.Dot(before, before);
        log.Note($"The reference is the readings at {hertz:0.###} Hz, times {weight:G4}. So the change shows how each place's spectrum " +
            "differs from the background's.");
        return data.Through(table => table, table => Matrix.Of(table.Rows, table.Columns, (row, k) => weight * table[row, k]));
    }
}
