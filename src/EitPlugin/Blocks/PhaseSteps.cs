namespace EitPlugin.Blocks;

internal static class PhaseSteps
{
    /// <summary>In radians: the longest step, and a little more than any two passive phases can differ by.</summary>
    private const double Step = 0.5, Widest = 1.7;

    /// <summary>Lets one step turn a phase only as far as the linear model holds, and as matter goes.</summary>
    /// <param name="bounds">The bounds of its block.</param>
    /// <param name="parameter">The parameter that changes it.</param>
    /// <param name="phase">What it is now, counted from the body's common phase.</param>
    /// <param name="deviation">What a unit of the parameter adds to it.</param>
    public static void LimitTurn(this StepBounds bounds, int parameter, double phase, double deviation) => bounds.Limit(
        parameter, fall: Math.Clamp(Widest + phase, 0, Step) / deviation, rise: Math.Clamp(Widest - phase, 0, Step) / deviation);
}
