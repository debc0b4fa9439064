using System.Numerics;
using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>
/// Turning a whole body and its contacts by one angle only turns its readings back by it. So complex readings are first turned until
/// they are mostly real, and the body is fitted about a phase of 0. Whose that common phase is can be settled afterwards.
/// </summary>
/// <param name="OfReadings">Their common phase in radians, without any that the case gives as the device's.</param>
/// <param name="OfReference">Likewise the reference's, if there is one.</param>
/// <param name="Source">The case's [data].</param>
internal sealed record Turning(double OfReadings, double? OfReference, DataSettings Source)
{
    /// <summary>Reversed readings within this angle of real have only had their leads exchanged.</summary>
    private const double Slight = Math.PI / 9;

    /// <summary>Whether the reference's body is taken to have no phase, so that all of the reference's is the device's.</summary>
    public bool TrustsReference => OfReference is not null && Source is { DevicePhase: null, ReferenceFrequency: null };

    /// <summary>The common phase of the admittivity.</summary>
    public double Body => OfReference is { } before ? Math.IEEERemainder(before - OfReadings, Math.PI) + ReferenceBody : -OfReadings;

    /// <summary>Likewise of the body that the uniform fit is of: the reference's, if there is one.</summary>
    public double ReferenceBody => TrustsReference ? 0 : -(OfReference ?? OfReadings);

    private double Device => double.DegreesToRadians(Source.DevicePhase ?? 0);

    /// <summary>The measurements once they are turned. Real ones stay as they are, and have no turning.</summary>
    public static (Measurements Data, Turning? Turning) Of(Measurements data, DataSettings source, BodyModel physics)
    {
        if (data.Imaginary is null)
            return (data, null);
        var stated = new Turning(0, null, source);
        data = data.Through(stated.AsStated, stated.AsStated);
        double Common(Matrix table)
        {
            var (real, imaginary) = data.Protocol.Split(ComplexMeasurements.Telling(data.Protocol, table));
            double phase = Phases.Common(real, imaginary!);
            var along = new Measurements { Protocol = data.Protocol, Voltages = data.Protocol.Split(Back(table, phase)).Real };
            bool isOpposite = Math.Abs(phase) > Slight && source.Signs is null && Polarity.IsReversed(along, physics);
            return isOpposite ? phase - Math.CopySign(Math.PI, phase) : phase;
        }
        var turning = new Turning(Common(data.Table), data.ReferenceTable is { } reference ? Common(reference) : null, source);
        var turned = data.Through(table => Back(table, turning.OfReadings), table => Back(table, turning.OfReference!.Value));
        return (turned, turning);
    }

    /// <summary>A turned table, back in the device's phase and convention.</summary>
    public Matrix AsRead(Matrix table) => Back(Conjugated(Back(table, -OfReadings)), -Device);

    private static Matrix Back(Matrix table, double angle) => table.Turned((_, _) => -angle);

    private Matrix AsStated(Matrix table) => Conjugated(Back(table, Device));

    private Matrix Conjugated(Matrix table) =>
        Source.Conjugate == true ? ComplexTables.Of(table.Rows / 2, table.Columns, (p, k) => Complex.Conjugate(table.At(p, k))) : table;
}
