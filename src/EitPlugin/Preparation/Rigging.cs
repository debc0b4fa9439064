using System.Runtime.CompilerServices;
using EitPlugin.Physics;

namespace EitPlugin.Preparation;

/// <summary>Puts the electrodes of a case on a body.</summary>
internal sealed class Rigging
{
    private readonly EitCase source;
    private readonly Matrix? positions;

    /// <summary>The groups are asked for many times, and a large mesh is slow to search.</summary>
    private readonly ConditionalWeakTable<TaggedMesh, Elements[]> groups = [];

    public Rigging(EitCase source, RunLog log)
    {
        const string Key = "[electrodes] positions";
        this.source = source;
        positions = source.Electrodes switch
        {
            { Positions: { } table } => TableReader.ReadPoints(table, source, Key, log),
            { Spaced: null, Groups: null, Width: not null } => PositionsInData.Of(source, log),
            _ => null,
        };
        if (positions?.Rows is < 2 or > Limits.Electrodes)
            throw source.Refuse(Key, $"has {positions.Rows} electrodes, but at least 2 are needed, and the limit is {Limits.Electrodes}.");
        if (Count is null)
            source.CheckAsGroups();
        if (source.Estimate.Fixed.FirstOrDefault(number => number > Count) is > 0 and var beyond)
            throw source.Refuse("[estimate] fixed", $"names electrode {beyond}, but they count from 1 to {Count}.");
    }

    /// <summary>The number of electrodes; null when they are groups of the script or mesh, which cannot move on it.</summary>
    public int? Count => (int?)source.Electrodes.Spaced ?? positions?.Rows;

    /// <exception cref="InputException">They do not fit on it.</exception>
    public Rig On(Body body, RunLog log)
    {
        source.Check(body.Dimension);
        var sizes = source.Mesh;
        if (!body.IsScript && (sizes.Size ?? sizes.EdgeSize ?? sizes.Growth) is not null)
            log.Warn("The sizes in [mesh] have no effect on a mesh that is read from a file.");
        double thickness = body.Dimension == 2 ? source.Geometry.Height ?? 1 : 1;
        var pads = Count is null ? [] : new Placement(source, body, log).Place(positions);
        Point[] centres = Count is null
            ? [.. GroupsOf(body, body.Survey).Select(faces => Simplex.Centre(body.Survey.Nodes, faces.Indices))]
            : [.. pads.Select(pad => pad.Centre.Position)];
        var focus = new Focus(body.Radius, centres, body.Dimension);
        var upright = Count is null ? null : Upright.Of(source, pads);
        if (upright is not null)
            log.Note("The electrodes are shorter than the body, so it is solved as an upright solid, with rectangular electrodes halfway up.");
        var mesher = new Mesher(body, focus, thickness, Count is null ? mesh => GroupsOf(body, mesh) : null) { Upright = upright };
        return new Rig(body, pads, focus, mesher);
    }

    /// <summary>The body's own electrodes, in any of its meshes.</summary>
    public Elements[] GroupsOf(Body body, TaggedMesh mesh) => groups.GetValue(mesh, _ => FindGroups(body, mesh));

    private Elements[] FindGroups(Body body, TaggedMesh mesh) =>
        ElectrodeGroups.Find(mesh, body.Dimension, source.Electrodes.Groups, body.Name) switch
        {
            [] when PositionsInData.Of(source, new RunLog()) is not null => throw source.Refuse("[electrodes] width",
                "is missing. The data give the electrodes' positions, but not their size. Give it in metres, or 0 for points."),
            [] => throw source.Refuse("[electrodes]", "give count, distances or positions, or name the groups that are electrodes in groups. " +
                $"The groups on the body's boundary are: {ElectrodeGroups.Listed(mesh, body.Dimension)}."),
            { Length: < 2 or > Limits.Electrodes } found => throw source.Refuse("[electrodes]",
                $"the groups make {found.Length} electrodes, but at least 2 are needed, and the limit is {Limits.Electrodes}."),
            var found => found,
        };
}
