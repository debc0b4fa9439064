using System.Globalization;

namespace EitPlugin.Cli.Onelab;

/// <summary>An entry of ONELAB's database, which Gmsh shows in its panel. On the wire it is fields that each end in a zero.</summary>
/// <param name="Name">Its path in the panel.</param>
/// <param name="Value">As text, also for a number.</param>
/// <param name="IsNumber">Numbers and texts are kept apart, even under one name.</param>
internal sealed record Parameter(string Name, string Value, bool IsNumber = false)
{
    private const string Version = "1.3", Unbounded = "1e200";

    public string Label { get; init; } = "";

    public string Help { get; init; } = "";

    public bool IsVisible { get; init; } = true;

    /// <summary>What a text may be.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    public static string Text(double number) => number.ToString("G15", CultureInfo.InvariantCulture);

    public static Parameter Parse(string message)
    {
        var fields = new Queue<string>(message.Split('\0'));
        string[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => fields.Dequeue())];
        string[] Counted(int each) => Take(each * int.Parse(fields.Dequeue(), CultureInfo.InvariantCulture));
        string[] head = Take(8), attributes = Counted(2);
        _ = Counted(2);
        string value = Counted(1).FirstOrDefault("");
        bool isNumber = head[1] == "number";
        // Gmsh writes a number with other digits than it was given.
        if (isNumber && double.TryParse(value, CultureInfo.InvariantCulture, out double number))
            value = Text(number);
        return new(head[2], value, isNumber)
        {
            Attributes = attributes.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]),
        };
    }

    public override string ToString()
    {
        // After the texts: how much a change of it changes, whether it shows, and whether it is read-only.
        string[] head = [Version, IsNumber ? "number" : "string", Name, Label, Help, "31", IsVisible ? "1" : "0", "0"];
        string[] attributes = [$"{Attributes.Count}", .. Attributes.SelectMany(entry => new[] { entry.Key, entry.Value })];
        // A number has a range, a step, a place in its loop, choices and their labels. A text has a kind, and choices.
        string[] tail = IsNumber ? [$"-{Unbounded}", Unbounded, "0", "-1", "0", "0"] : ["generic", $"{Choices.Count}", .. Choices];
        const string NoClients = "0", OneValue = "1";
        string[] fields = [.. head, .. attributes, NoClients, OneValue, Value, .. tail];
        return string.Concat(fields.Select(field => field.Replace('\0', ' ') + '\0'));
    }
}
