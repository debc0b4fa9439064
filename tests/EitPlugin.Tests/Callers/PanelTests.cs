using System.Net.Sockets;
using System.Text;
using EitPlugin.Cli.Onelab;

namespace EitPlugin.Tests;

/// <summary>What a user does in Gmsh's window between runs and during one, with a stand-in for Gmsh that only keeps the parameters.</summary>
public sealed class PanelTests : IDisposable
{
    private const string Radius = "EIT/1Geometry/radius";

    private readonly Scratch scratch = new();
    private readonly Dictionary<string, string> database = [];
    private readonly List<string> errors = [];

    [Fact]
    public void AnEditHoldsUntilTheFileChangesThatKey()
    {
        string path = OnelabCase.Write(scratch);
        Set("EIT/Model name", path);
        Assert.Equal(0, Act("check"));
        Assert.Equal(("1.5", "1"), (Get(Radius), Get("EIT/1Geometry/squeeze")));

        Set(Radius, "0.1");
        Assert.Equal(2, Act("check"));
        Assert.Contains("electrode", Assert.Single(errors), StringComparison.Ordinal);
        Assert.Equal("0.1", Get(Radius));

        File.WriteAllText(path, File.ReadAllText(path).Replace("1.5", "1.25", StringComparison.Ordinal));
        Assert.Equal((0, "1.25"), (Act("check"), Get(Radius)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StopKeepsTheBestIterateAndSoDoesClosingGmsh(bool closes)
    {
        Set("EIT/Model name", OnelabCase.Write(scratch,
            "solver = { plugin = \"levenberg-marquardt\", iterations = 1000, tolerance = 1e-300, damping = 1e12 }"));
        Assert.Equal(130, Act("compute", merged: file =>
        {
            Set("EIT/Action", "stop");
            // Drawing takes a while, in which the solver asks for the action.
            Thread.Sleep(100);
            return !closes;
        }));
        Assert.Equal("interrupted", OnelabCase.Summary(scratch).GetProperty("status").GetString());
        Assert.Empty(errors);
    }

    public void Dispose() => scratch.Dispose();

    private string Get(string name) => Parameter.Parse(database[name]).Value;

    private void Set(string name, string value) =>
        database[name] = ((database.TryGetValue(name, out string? old) ? Parameter.Parse(old) : new(name, "")) with { Value = value }).ToString();

    /// <param name="action">What the solver is started for.</param>
    /// <param name="merged">Hears of each file, and says whether Gmsh stays open.</param>
    private int Act(string action, Func<string, bool>? merged = null)
    {
        Set("EIT/Action", action);
        string address = scratch.PathOf($"socket-{Guid.NewGuid():N}");
        var solver = Task.Factory.StartNew(() => Solver.Serve("EIT", address), TaskCreationOptions.LongRunning);
        using var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint(address));
        listener.Listen();
        using (var stream = new NetworkStream(listener.Accept(), ownsSocket: true))
            while (Answer(stream, merged))
                continue;
        return solver.GetAwaiter().GetResult();
    }

    private bool Answer(NetworkStream stream, Func<string, bool>? merged)
    {
        var reader = new BinaryReader(stream);
        var (type, text) = (reader.ReadInt32(), Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())));
        if (type == 12)
            errors.Add(text);
        if (type == 23)
            database[text.Split('\0')[2]] = text;
        if (type == 24)
        {
            string? found = database.GetValueOrDefault(text.Split('\0')[2]);
            byte[] body = Encoding.UTF8.GetBytes(found ?? text);
            stream.Write([.. BitConverter.GetBytes(found is null ? 29 : 23), .. BitConverter.GetBytes(body.Length), .. body]);
        }
        return type == 20 ? merged?.Invoke(text) ?? true : type != 2;
    }
}
