using EitPlugin.Blocks;
using EitPlugin.Fitting;
using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>The blocks that nearly every case has, with the priors that it gives them or leaves to be learned.</summary>
internal sealed class UsualBlocks(Workspace workspace, Method method)
{
    /// <summary>How far electrodes may stray, in radii of the array, when they alone must make up for the model's shape.</summary>
    private const double UsualPositionDeviation = 0.2;

    private readonly EstimateSettings estimate = workspace.Case.Estimate;

    private Scale Scale => new(estimate.Logarithms);

    public Background? Background(ImageMesh image, FirstFit first)
    {
        // The deviation is on the case's scale, which a prior may have overruled for the field.
        double sigma = first.Uniform.Conductivity;
        double deviation = estimate.BackgroundDeviation * Scale.Slope(sigma) / image.Scale.Slope(sigma);
        return deviation > 0 ? new Background(deviation) : null;
    }

    public Contacts? Contacts() => estimate.Contacts ? new Contacts(workspace.ElectrodeCount, estimate.ContactDeviation, Scale) : null;

    public Field Field(PriorContext context)
    {
        var prior = workspace.Plugins.Prior;
        var model = workspace.Log.Time("prior", () => prior.Build(context));
        if (!model.IsGaussian)
            method.DemandIteration($"only a Gaussian prior has one, and {PluginHost.NameOf(prior)} is not one");
        return new Field(model, context.Mesh.Nodes.Length);
    }

    public Electrodes? Electrodes(bool isBent, Field? image, bool isSeries)
    {
        var rig = workspace.Rig;
        // On a bent body the tape says how far they may move. A linear map must let them move in any frame.
        bool learns = !isBent && (method.Iterates || !isSeries);
        Deviation Of(string key, double? given, double usual) => given is null && learns ? new(usual, key) : new(given ?? usual);

        double usualShift = isBent ? estimate.TapeDeviation : UsualPositionDeviation * rig.Focus.Radius / rig.Body.Radius;
        var position = Of("position_deviation", estimate.PositionDeviation, usualShift);
        // A sharp prior draws even the small errors of a real electrode's size as specks, so beside one the sizes stay free.
        bool isSharp = image is { IsGaussian: false };
        var size = isSharp ? new(estimate.SizeDeviation) : Of("size_deviation", estimate.GivenSizeDeviation, estimate.SizeDeviation);
        workspace.Log.Choose("estimate", "electrodes", workspace.MovesElectrodes);
        workspace.Log.Choose("estimate", "position_deviation", position.Value);
        return workspace.MovesElectrodes ? new Electrodes(rig, Deviations(estimate, position, size), estimate.LeastSize, Scale) : null;
    }

    /// <summary>Of the electrodes' positions, levels and sizes. The levels have that of the positions, unless they have their own.</summary>
    public static Deviation[] Deviations(EstimateSettings estimate, Deviation position, Deviation size) =>
        [position, estimate.LevelDeviation is { } level ? new(level) : position, size];
}
