namespace EitPlugin.Formats;

/// <summary>The units of currents and voltages.</summary>
internal static class Units
{
    public static double Factor(string unit, char symbol, EitCase owner, string key) =>
        Factor(unit, symbol) ?? throw owner.Refuse(key, $"{TextFile.Quote(unit)} is none of {symbol}, m{symbol} and u{symbol}.");

    public static double? Factor(string unit, char symbol) => !unit.EndsWith(symbol) ? null : unit[..^1] switch
    {
        "" => 1,
        "m" => 1e-3,
        "u" or "µ" or "μ" => 1e-6,
        _ => null,
    };
}
