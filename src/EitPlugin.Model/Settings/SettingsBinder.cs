using System.Collections;
using System.Globalization;
using System.Reflection;

namespace EitPlugin;

/// <summary>Turns the plain values of a case file into a case, or into a plugin's options.</summary>
/// <param name="refuse">Makes the error for a key and a cause.</param>
internal sealed class SettingsBinder(Func<string, string, Exception> refuse)
{
    /// <summary>Sets an object's properties from a table.</summary>
    /// <param name="target">The object.</param>
    /// <param name="table">Truth values, numbers, text, and lists and tables of these.</param>
    /// <param name="path">The table's name in messages.</param>
    /// <param name="alsoKnown">Keys that are handled elsewhere, to be offered for a mistyped one.</param>
    public T Fill<T>(T target, IReadOnlyDictionary<string, object> table, string path, params string[] alsoKnown) where T : notnull
    {
        var settings = Setting.Of(target.GetType());
        var otherKeys = Setting.OtherKeysOf(target.GetType());
        var others = new Dictionary<string, object>();
        foreach (var setting in settings)
            table = setting.Property.GetCustomAttribute<OrPairAttribute>()?.Split(table, setting.Key, path, refuse) ?? table;
        foreach (var (key, value) in table)
            if (Array.Find(settings, setting => setting.Key == key) is { } setting)
                Set(target, (value is string and not "inf" or IList ? setting.OrTable : null) ?? setting.Property, value, Setting.Path(path, key));
            else if (otherKeys is not null)
                others[key] = value;
            else
                throw refuse(Setting.Path(path, key), $"is not a known {(path.Length == 0 ? "table" : "key")}. " +
                    Spelling.Advice(key, [.. settings.Select(setting => setting.Key), .. alsoKnown]));
        otherKeys?.SetValue(target, others);
        return Array.Find(settings, setting => setting.IsRequired && !table.ContainsKey(setting.Key)) is { } missing
            ? throw refuse(path, $"needs the key {missing.Key}.")
            : target;
    }

    public object Convert(object value, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return value switch
        {
            _ when type.IsInstanceOfType(value) => value,
            int or long or float when type == typeof(double) => System.Convert.ToDouble(value, CultureInfo.InvariantCulture),
            long or double when type == typeof(int) => Whole(System.Convert.ToDouble(value, CultureInfo.InvariantCulture), path),
            int or long when type == typeof(string) => System.Convert.ToString(value, CultureInfo.InvariantCulture)!,
            "inf" when type == typeof(double) => double.PositiveInfinity,
            string text when type.IsEnum => Choice(text, type, path),
            string name when type == typeof(Table) => (Table)name,
            IList rows when type == typeof(Table) => (Table)Rows(rows, path),
            _ when generic == typeof(IReadOnlyList<>) => List(value as IList ?? new[] { value }, type.GenericTypeArguments[0], path),
            IReadOnlyDictionary<string, object> table when type == typeof(IReadOnlyDictionary<string, double>) =>
                table.ToDictionary(entry => entry.Key, entry => (double)Convert(entry.Value, typeof(double), Setting.Path(path, entry.Key))),
            IReadOnlyDictionary<string, object> table when Setting.Of(type).Length > 0 => Fill(Activator.CreateInstance(type)!, table, path),
            _ => throw refuse(path, $"must be {KindOf(type)}, not {Shown(value)}."),
        };
    }

    /// <summary>What a value of the type looks like in a case file.</summary>
    public static string KindOf(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var t when t == typeof(double) => "a number",
        var t when t == typeof(int) => "a whole number",
        var t when t == typeof(bool) => "true or false",
        var t when t == typeof(string) => "text in quotes",
        var t when t == typeof(Table) => "a name in quotes, or a list of rows",
        { IsEnum: true } t => string.Join(" or ", Enum.GetValues(t).Cast<object>().Select(choice => $"\"{Setting.Spelling(choice)}\"")),
        { GenericTypeArguments: [var item] } => $"a list, each {KindOf(item)}",
        _ => "a table of keys",
    };

    private static string Shown(object value) => value switch
    {
        string text => $"the text \"{text}\"",
        bool truth => truth ? "true" : "false",
        IDictionary => "a table",
        IList => "a list",
        _ => FormattableString.Invariant($"{value}"),
    };

    private void Set(object target, PropertyInfo property, object value, string path) =>
        property.SetValue(target, Convert(value, property.PropertyType, path));

    private int Whole(double number, string path) =>
        !double.IsInteger(number) ? throw refuse(path, $"must be a whole number, not {Shown(number)}.")
        : Math.Abs(number) > int.MaxValue ? throw refuse(path, $"is {Shown(number)}, which is past the limit.")
        : (int)number;

    private object Choice(string text, Type type, string path) =>
        Enum.GetValues(type).Cast<object>().FirstOrDefault(choice => Setting.Spelling(choice) == text)
        ?? throw refuse(path, $"must be {KindOf(type)}, not \"{text}\".");

    private Array List(IList items, Type type, string path)
    {
        var list = Array.CreateInstance(type, items.Count);
        for (int i = 0; i < items.Count; i++)
            list.SetValue(Convert(items[i]!, type, items.Count > 1 || items[i] is IDictionary ? Setting.Path(path, i) : path), i);
        return list;
    }

    private Matrix Rows(IList items, string path)
    {
        var rows = (IReadOnlyList<double>[])List(items, typeof(IReadOnlyList<double>), path);
        if (rows.Length == 0)
            throw refuse(path, "is empty.");
        return Array.FindIndex(rows, row => row.Count != rows[0].Count) is >= 0 and var odd
            ? throw refuse(Setting.Path(path, odd), $"has {rows[odd].Count} numbers, but the first row has {rows[0].Count}.")
            : Matrix.Of(rows.Length, rows[0].Count, (i, j) => rows[i][j]);
    }
}
