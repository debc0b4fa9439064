namespace EitPlugin.Formats;

/// <summary>Settles from the header which columns hold the readings, what they are, and in which unit.</summary>
internal sealed class ReadingColumns
{
    private static readonly Role[] Readings = [Role.Voltage, Role.Resistance, Role.Magnitude];

    private readonly Sheet sheet;
    private readonly ILookup<Role, int[]> families;
    private readonly List<int> used = [];

    /// <param name="sheet">A table with a header.</param>
    /// <param name="columns">Those that may hold readings.</param>
    public ReadingColumns(Sheet sheet, IEnumerable<int> columns)
    {
        this.sheet = sheet;
        // U1, U2, … are one family; any other column is a family of its own.
        families = columns.Where(column => sheet.Header![column].Text.Length > 0 || !sheet.IsEmptyColumn(column))
            .GroupBy(column => sheet.Header![column] is { Numbers.Length: > 0 } name
            ? name.Stem
            : $"{column}", (_, family) => family.ToArray())
            .ToLookup(RoleOf);
    }

    /// <summary>The columns that something has been taken from.</summary>
    public IEnumerable<int> Used => used;

    public static bool AreInOhms(Unit[] units) =>
        units.FirstOrDefault(unit => unit.Quantity is Quantity.Voltage or Quantity.Resistance)?.Quantity == Quantity.Resistance;

    /// <summary>The one column with this role, if there is one. It then counts as used.</summary>
    public int? Take(Role role)
    {
        int? column = Find(role);
        used.AddRange(column is int found ? [found] : []);
        return column;
    }

    public int? Find(Role role) => families[role].FirstOrDefault(family => family.Length == 1)?[0];

    /// <summary>The readings, complex where other columns have their imaginary parts or phases.</summary>
    /// <param name="prefersResistances">Whether resistances come before voltages, as where no current is given with those.</param>
    /// <param name="settings">The case's units, which the file's must agree with.</param>
    /// <param name="log">Told what is assumed.</param>
    public ReadingValues Read(bool prefersResistances, DataSettings settings, RunLog log)
    {
        var (role, columns) = Choose(prefersResistances);
        used.AddRange(columns);
        var names = sheet.Header!;
        var values = sheet.Pick(null, columns);
        if (role == Role.Apparent)
            return new(OverFactors(values, log), InOhms: true, HasUnit: true);
        if (role == Role.Unknown && columns.Length == 1 && names[columns[0]].Words.Length > 0)
            log.Note($"{sheet.Source}: the column {TextFile.Quote(names[columns[0]].Text)} is read as the voltages.");

        var first = names[columns[0]];
        bool inOhms = role == Role.Resistance || AreInOhms(first.Unit is null ? sheet.Units : [first.Unit])
            || (columns.Length == 1 && first.HasAny("z"));
        double[]? factors = Units.Stated(sheet, columns, inOhms ? Quantity.Resistance : Quantity.Voltage, settings, log);
        values = factors is null ? values : values.Scaled(factors);
        return new(Complex(values, role, factors, log), inOhms, HasUnit: factors is not null || inOhms);
    }

    /// <summary>R1, R2, … or T1, T2, … may well be readings, so a family needs a plainer name than a single column.</summary>
    private Role RoleOf(int[] family)
    {
        var name = sheet.Header![family[0]];
        var role = Roles.Of(name);
        bool isVague = name is { Stem.Length: 1, Unit: null } && role != Role.Voltage;
        bool counts = role is Role.Index or Role.Frame or Role.Pattern;
        bool isDoubtful = family.Length > 1
            ? isVague || counts || role is Role.Time or Role.Frequency or Role.Valid or Role.Factor
            : counts && !sheet.IsWhole(family[0]);
        return isDoubtful ? Role.Unknown : role;
    }

    private (Role Role, int[] Columns) Choose(bool prefersResistances)
    {
        Role[] order = [.. Readings.OrderBy(role => prefersResistances && role == Role.Resistance
            ? 0
            : 1), Role.Apparent, Role.Unknown];
        int most = order.SelectMany(role => families[role]).Select(family => family.Length).DefaultIfEmpty().Max();
        foreach (var role in order)
        {
            // Beside a family of many, a single column is something else, whatever its name.
            int[][] found = [.. families[role].Where(family => family.Length == most || most < 4)];
            if (role == Role.Apparent && Find(Role.Factor) is null && found.Length > 0)
                throw sheet.Refuse($"{TextFile.Quote(sheet.Header![found[0][0]].Text)} is an apparent resistivity or its like, " +
                    "which is no voltage. " +
                    "Add its geometric factors in a column k, or export the resistances r, or u and i.");
            if (found.Length > 1 && most >= 4)
                throw sheet.Refuse($"each of {Label.List(found.Select(family => sheet.Header![family[0]]))} " +
                    "may start the readings. " +
                    "Keep one set of columns, or name the readings U1, U2, ….");
            if (found.Length > 0)
                return (role, [.. found.SelectMany(family => family).Order()]);
        }
        throw sheet.Refuse($"there is no column of readings among {Label.List(sheet.Header!)}. Name it V, or R for resistances.");
    }

    private Sheet OverFactors(Sheet apparent, RunLog log)
    {
        if (apparent.Header![0] is var name && (name.HasAny("eca", "conductivity") || name.Unit?.Quantity == Quantity.Conductivity))
            throw sheet.Refuse($"{TextFile.Quote(name.Text)} is an apparent conductivity, which is no voltage. " +
                "Export r, or u and i.");
        int k = Take(Role.Factor)!.Value;
        if (sheet.Column(k).ToList().IndexOf(0) is >= 0 and int zero)
            throw sheet.Refuse($"{sheet.PlaceOf(zero)}: the apparent resistivity's geometric factor is zero.");
        double ohmMetres = apparent.UnitsOf([0], Quantity.Resistivity, log)?[0].Factor ?? 1;
        double metres = sheet.Header![k].Unit is { Quantity: Quantity.Length } length ? length.Factor : 1;
        log.Note($"{sheet.Source}: the resistances are the apparent resistivities over their geometric factors.");
        var ohms = new NumberView(apparent.Rows, apparent.Columns, (i, j) => ohmMetres * apparent[i, j] / (metres * sheet[i, k]));
        return Complex(apparent with { Real = ohms }, Role.Resistance, null, log);
    }

    private Sheet Complex(Sheet values, Role role, double[]? factors, RunLog log)
    {
        // Re, Im, Re, Im, … without numbers are as many families as columns.
        int[]? Partner(Role other) => families[other].Where(family => family.Length == values.Columns).ToArray() is [var only] ? only
            : families[other].SelectMany(family => family).ToArray() is var all && all.Length == values.Columns
                && all.DistinctBy(column => sheet.Header![column].Text).Count() == 1 ? all
            : null;
        if (role != Role.Magnitude && Partner(Role.Imaginary) is { } parts)
        {
            used.AddRange(parts);
            return ComplexColumns.WithImaginary(values, sheet.Pick(null, parts), factors);
        }
        // Without its unit a phase cannot be used, and a real part needs none.
        if (Partner(Role.Phase) is not { } phases || values.Header![0].HasAny("re", "real") || phases.All(sheet.IsEmptyColumn)
            || sheet.UnitsOf(phases, Quantity.Angle, log) is not { } units)
            return values;
        used.AddRange(phases);
        return ComplexColumns.WithPhases(values, sheet.Pick(null, phases).Scaled([.. units.Select(unit => unit.Factor)]));
    }
}

/// <summary>The readings of a table, apart from its other columns.</summary>
/// <param name="Sheet">Their columns.</param>
/// <param name="InOhms">Whether they are resistances, which are voltages over their currents.</param>
/// <param name="HasUnit">Whether they are in SI units, because the file states theirs.</param>
internal sealed record ReadingValues(Sheet Sheet, bool InOhms, bool HasUnit);
