using EitPlugin.Verification;

namespace EitPlugin.Tests.Authors;

public sealed class VerifyTests
{
    private static readonly Dictionary<string, (object Plugin, string[] Failing)> Wrong = new()
    {
        ["one-sided R"] = (Adding((i, j) => (i, j) switch { (7, 0) => 1e-4, (7, 1) => -1e-4, _ => 0 }), ["reciprocity"]),
        ["floating ground"] = (Adding((_, _) => 1), ["rows sum to zero"]),
        ["conductivity 0.1 % off"] = (new WrongForward { InConductivity = Scaled(_ => 1.001) }, ["Taylor: conductivity"]),
        ["one contact's sign"] = (new WrongForward { InContacts = Scaled(row => row == 5 ? -1 : 1) }, ["Taylor: contacts"]),
        ["morph 0.1 % off"] = (new WrongDerivative("morph", Scaled(_ => 1.001), FollowsShape: true), ["Taylor: positions", "Taylor: sizes", "Taylor: shape"]),
        ["sampling 3 % high"] = (new WrongDerivative("sampling", Scaled(_ => 1.03)), ["Taylor: positions", "Taylor: sizes"]),
        ["sampling 3 % low"] = (new WrongDerivative("sampling", Scaled(_ => 0.97)), ["Taylor: positions", "Taylor: sizes"]),
        ["one width forgotten"] = (new WrongDerivative("sampling", Scaled(row => row == 3 ? 0 : 1)), ["Taylor: sizes"]),
        ["sampling claims the shape"] = (new WrongDerivative("sampling", rows => rows, FollowsShape: true), ["Taylor: shape"]),
        ["penalty doubled"] = (new WrongPrior(x => Penalty.Gaussian(x) with { Value = Vectors.Dot(x, x) }), ["Taylor: penalty"]),
        ["one triangle"] = (new WrongPrior(x => Penalty.Gaussian(x) with { Hessian = new(2, [0, 2, 3], [0, 1, 1], [1, 0.5, 1]) }), ["symmetric Hessian"]),
    };

    public static TheoryData<string> Mistakes => [.. Wrong.Keys];

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void AMistakeFailsItsOwnTestsAndNoOthers(string mistake) =>
        Assert.Equal(Wrong[mistake].Failing,
            Findings(GuardTests.With(Wrong[mistake].Plugin)).Where(finding => finding.Passed == false).Select(finding => finding.Test));

    [Theory]
    [InlineData("complete-electrode", 2, "morph", "squared-exponential")]
    [InlineData("complete-electrode", 2, "sampling", "squared-exponential")]
    [InlineData("complete-electrode", 1, "sampling", "squared-exponential")]
    [InlineData("template-forward", 2, "template-derivative", "template-prior")]
    public void RightPluginsPass(string forward, int order, string derivative, string prior) => AssertAllPass(Strangers.Small with
    {
        Forward = Cases.Plugin(forward, ("order", order)),
        Derivative = Cases.Plugin(derivative),
        Prior = Cases.Plugin(prior),
    });

    [Theory]
    [InlineData("template-forward", "template-derivative")]
    [InlineData("complete-electrode", "sampling")]
    public void RightPluginsPassOnASolid(string forward, string derivative) => AssertAllPass(new EitCase
    {
        Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 1 },
        Electrodes = new() { Count = 4, Width = [0.5] },
        Mesh = new() { Size = 0.4, ImageSize = 0.4 },
        Forward = Cases.Plugin(forward),
        Derivative = Cases.Plugin(derivative),
        Prior = Cases.Plugin("template-prior"),
    });

    private static void AssertAllPass(EitCase source)
    {
        var findings = Findings(source);
        Assert.Contains(findings, finding => finding.Test == "Taylor: sizes");
        Assert.All(findings, finding => Assert.True(finding.Passed, finding.ToString()));
    }

    private static Finding[] Findings(EitCase source) => [.. Verifier.Run(source, Strangers.Options, CancellationToken.None)];

    private static WrongForward Adding(Func<int, int, double> error) =>
        new() { Fields = fields => fields with { Resistance = Matrix.Of(8, 8, (i, j) => fields.Resistance[i, j] + error(i, j)) } };

    private static Func<Matrix, Matrix> Scaled(Func<int, double> factor) => rows => Matrix.Of(rows.Rows, rows.Columns, (i, j) => factor(i) * rows[i, j]);
}
