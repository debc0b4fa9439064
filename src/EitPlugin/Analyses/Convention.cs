namespace EitPlugin.Analyses;

/// <summary>What the phases that the readings gave are for the body. Every choice fits the readings equally well.</summary>
/// <param name="Sign">−1 if the readings are for exp(−iωt), and otherwise 1.</param>
/// <param name="Device">What is the device's own of them after that, in degrees.</param>
internal readonly record struct Convention(int Sign, double Device)
{
    public double Of(double degrees) => Sign * degrees - Device;
}
