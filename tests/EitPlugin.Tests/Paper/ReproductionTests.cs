using EitPlugin.Paper;

namespace EitPlugin.Tests.Paper;

/// <summary>Small versions of the first example and of the theorem.</summary>
public sealed class ReproductionTests(ReproductionTests.Simulated square) : IClassFixture<ReproductionTests.Simulated>
{
    [Fact]
    public void TheCaseFilesHoldTheMappedElectrodesAndContacts()
    {
        var (mapped, known) = (square.Load("square-mapped").Electrodes, square.Load("square-known-contacts").Electrodes);
        Assert.All(square.Mapped.Electrodes, (electrode, m) =>
        {
            Assert.Equal(0, Math.IEEERemainder(electrode.Centre.Phase - mapped.Distances![m], Math.Tau), 1e-5);
            Assert.Equal(electrode.Width, mapped.Width![m], 1e-5);
            Assert.Equal(square.Mapped.Contacts[m], known.Contact![m], 1e-5);
        });
    }

    [Fact]
    public void MovingElectrodesMakeUpForTheWrongShape()
    {
        var (mapped, even, moving) = (square.Reconstruct("square-mapped"), square.Reconstruct("square-fixed"), square.Reconstruct("square-known-contacts"));
        double Error(Result found) => ImageError.Of(found, square.Truth);
        Assert.InRange(Error(mapped), 0, 0.8);
        Assert.InRange(Error(moving), 0, Math.Min(1.15 * Error(mapped), 0.8 * Error(even)));
        Assert.InRange(square.Mapped.ContactError(mapped), 0, 0.25);
        Assert.InRange(square.Mapped.Distance(moving), 0, 0.5 * square.Mapped.Distance(even));
    }

    [Fact]
    public void TheLiteralFirstFitIsRefused() => Assert.Contains("contacts may be too high",
        Assert.Throws<InputException>(() => square.Reconstruct("square-fixed", "estimate.first_contacts=held")).Message);

    [Fact]
    [Trait("Category", "Long")]
    public void VoltagesDrawTogetherOnlyWithScaledContacts()
    {
        var rows = Theorem.Study(halvings: 2, sides: 400);
        Assert.InRange(Theorem.Rate(rows.Select(row => (row.H, row.Scaled))), 0.5, 2.5);
        Assert.InRange(Theorem.Rate(rows.Select(row => (row.H, row.Unscaled))), -1.2, -0.8);
    }

    [Fact]
    public void EveryCaseFileLoads() => Assert.Equal(17, Directory.GetFiles(Repository.PathOf("examples/paper/cases"), "*.toml")
        .Select(file => Eit.Load(file)).Count(source => source.Data.Voltages is not null));

    /// <summary>The square's data, in a folder laid out as run.sh does.</summary>
    public sealed class Simulated : IDisposable
    {
        private readonly Scratch scratch = new();

        public Simulated()
        {
            foreach (string file in Directory.GetFiles(Repository.PathOf("examples/paper/cases"), "square*"))
                scratch.Write($"cases/{Path.GetFileName(file)}", File.ReadAllText(file));
            Inputs.Write(scratch.PathOf("cases"));
            Truth = Eit.Simulate(Load("square", "mesh.size=0.04", "mesh.edge_size=0.01", "mesh.growth=0.2"));
            Eit.Save(Truth, scratch.PathOf("square"));
            Mapped = new Square(new StoredResult(scratch.PathOf("square")).Result);
        }

        internal Result Truth { get; }

        internal Square Mapped { get; }

        public void Dispose() => scratch.Dispose();

        internal EitCase Load(string name, params string[] overrides) => Eit.Load(scratch.PathOf($"cases/{name}.toml"), overrides);

        internal Result Reconstruct(string name, params string[] overrides) =>
            Eit.Reconstruct(Load(name, ["mesh.size=0.06", "mesh.edge_size=0.03", "mesh.growth=0.3", "mesh.image_size=0.06", .. overrides]));
    }
}
