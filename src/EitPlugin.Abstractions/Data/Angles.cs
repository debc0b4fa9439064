namespace EitPlugin.Abstractions;

/// <summary>
/// The phases that make a body complex, in radians, for the time dependence exp(iωt). Its conductivities and contacts are then moduli.
/// </summary>
/// <param name="Cells">Of the admittivity in each cell.</param>
/// <param name="Contacts">Of each electrode's contact impedance.</param>
public sealed record Angles(double[] Cells, double[] Contacts);
