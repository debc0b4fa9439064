namespace EitPlugin.Abstractions;

/// <summary>How a prior's coefficients give its field, when that is not by a matrix.</summary>
public interface IFieldMap
{
    /// <summary>The coefficients that a fit begins from. There may be none.</summary>
    double[] Start { get; }

    /// <summary>The field at the nodes.</summary>
    double[] Field(double[] coefficients);

    /// <summary>∂ field / ∂ coefficients, nodes × coefficients.</summary>
    Matrix Slopes(double[] coefficients);

    /// <summary>
    /// The distinct objects that the field stands for; null if it is not made of any. The host measures them, and draws their
    /// edges sharp. Their number and order must not depend on the coefficients.
    /// </summary>
    IReadOnlyList<FieldObject>? Objects(double[] coefficients) => null;
}

/// <summary>A part of the body with one value.</summary>
/// <param name="Depths">At each node, a number that is positive inside it. Its boundary is where that, taken as linear in each cell, is zero.</param>
/// <param name="Value">What it adds to the field inside it.</param>
public sealed record FieldObject(double[] Depths, double Value);

/// <summary>
/// The cost near a field, as a function of the field alone: ½ |Residual + Jacobian δ|² for a change δ at the nodes. All other unknowns
/// take their best values for each δ, and their penalties are among the residuals.
/// </summary>
public sealed record FieldEvidence
{
    /// <summary>In noise deviations.</summary>
    public required double[] Residual { get; init; }

    /// <summary>Residuals × nodes.</summary>
    public required Matrix Jacobian { get; init; }

    /// <summary>The number of independent readings. The true field would leave about this sum of squares, if the noise is as stated.</summary>
    public required int Readings { get; init; }
}
