using System.Text.RegularExpressions;

namespace EitPlugin.Tests;

public class ManualTests
{
    private static readonly string[] Pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");

    private static readonly string Readme = Repository.PathOf("README.md");

    [Fact]
    public void TheCaseFilesManualNamesEveryKey()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        var keys = Setting.Of(typeof(EitCase)).SelectMany(table => Setting.Of(table.Property.PropertyType)).Select(setting => setting.Key).ToArray();
        Assert.Contains("edge_size", keys);
        Assert.DoesNotContain(keys, key => !manual.Contains($"`{key}`", StringComparison.Ordinal));
    }

    [Fact]
    public void EveryLinkLeadsSomewhere()
    {
        var broken =
            from page in Pages.Append(Readme).Append(Repository.PathOf("examples/README.md"))
            from link in Regex.Matches(Prose(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)")
            let file = link.Groups[1].Value is { Length: > 0 } path ? Path.GetFullPath(path, Path.GetDirectoryName(page)!) : page
            where !Path.Exists(file) || link.Groups[2].Value is { Length: > 0 } anchor && !Anchors(file).Contains(anchor)
            select $"{Path.GetFileName(page)}: {link}";
        Assert.Empty(broken);
    }

    [Fact]
    public void TheReadmeListsEveryPage() =>
        Assert.DoesNotContain(Pages, page => !Prose(Readme).Contains($"(docs/{Path.GetFileName(page)}", StringComparison.Ordinal));

    [Fact]
    public void TheReadmesFirstCaseRuns()
    {
        using var scratch = new Scratch();
        string commands = Regex.Match(File.ReadAllText(Readme), "```sh\n(eit .*?)```", RegexOptions.Singleline).Groups[1].Value;
        Tutorial.Shell(commands.Replace(" --open", "", StringComparison.Ordinal), scratch.Folder);
        Assert.True(File.Exists(scratch.PathOf("image/report.html")));
    }

    private static string Prose(string page) => Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);

    private static IEnumerable<string> Anchors(string page) => Regex.Matches(Prose(page), "^#+ (.*)", RegexOptions.Multiline)
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
