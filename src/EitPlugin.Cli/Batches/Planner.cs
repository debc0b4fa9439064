using EitPlugin.Formats;
using EitPlugin.Hosting;
using EitPlugin.Preparation;

namespace EitPlugin.Cli.Batches;

/// <summary>Turns a command line into the items of a batch, each with a subfolder and a key.</summary>
internal static class Planner
{
    /// <summary>A case that cannot be read stays in the plan, and its task says why. If none can be, there is no batch.</summary>
    public static BatchPlan Plan(string command, string[] cases, string[] overrides, string[] sweeps, string[] pluginFolders)
    {
        var (host, digests) = (new PluginHost(pluginFolders), new Digests());
        var taken = new HashSet<string>(BatchFolder.Reserved, StringComparer.OrdinalIgnoreCase);
        string[][] combinations = Sweep.Combinations(sweeps);
        List<InputException> refusals = [];

        string KeyOf(string path, string[] own)
        {
            try
            {
                var source = Eit.Load(path, [.. overrides, .. own]);
                // A folder of frames may have gained one, so the names of the data files count as well as their contents.
                return Digests.OfTexts([command, Provenance.Version, Path.GetFullPath(path), .. overrides, .. own,
                    .. MeasurementReader.Files(source).Select(Path.GetFullPath), .. PluginsOf(source, host).Select(digests.OfFile)]);
            }
            catch (InputException refusal)
            {
                refusals.Add(refusal);
                return "";
            }
        }
        BatchItem[] items = [.. cases.SelectMany(path => combinations.Select(own => new BatchItem(NameOf(path, own, taken), path, own, KeyOf(path, own))))];
        return refusals.Count < items.Length ? new BatchPlan(command, Environment.CurrentDirectory, overrides, pluginFolders, items) : throw refusals[0];
    }

    /// <summary>The assemblies of the chosen plugins, and those that they bring.</summary>
    private static IEnumerable<string> PluginsOf(EitCase source, PluginHost host) => PluginKind.All
        .SelectMany(kind => host.Entries.Where(entry => entry.Name == (kind.ChoiceOf(source).Plugin ?? kind.Default)))
        .Select(entry => entry.Folder).Distinct().SelectMany(folder => Directory.GetFiles(folder, "*.dll").Order());

    /// <summary>The case's name and its own settings, with a number after it where several have the same.</summary>
    private static string NameOf(string path, string[] own, HashSet<string> taken)
    {
        static string Part(string setting) => string.Concat(setting[(setting.IndexOf('.', StringComparison.Ordinal) + 1)..].Take(40)
            .Select(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_' ? letter : '-')).Trim('-', '.');
        string title = path.Length > 0 && Provenance.TitleOf(path) is var given && given.Trim('.', ' ').Length > 0 ? given : "case";
        string name = string.Join('-', own.Select(Part).Prepend(title));
        return Enumerable.Range(1, int.MaxValue).Select(k => k == 1 ? name : $"{name}-{k}").First(taken.Add);
    }
}
