using EitPlugin.Hosting;
using EitPlugin.Physics;

namespace EitPlugin.Preparation;

/// <summary>The settings that follow from the case, its body and its plugins together.</summary>
internal static class Choices
{
    extension(Workspace workspace)
    {
        public bool MovesElectrodes =>
            (workspace.Case.Estimate.Electrodes ?? workspace.Rig.Body.IsScript) && workspace.Rig.Pads.Any(pad => !pad.IsFixed);

        public double[]? GivenContacts =>
            workspace.Case.ForEachElectrode("contact", workspace.Case.Electrodes.Contact, workspace.ElectrodeCount);

        /// <summary>In radians.</summary>
        public double[]? GivenContactPhases => workspace.Case.ForEachElectrode(
            "contact_phase", workspace.Case.Electrodes.ContactPhase?.Select(double.DegreesToRadians).ToArray(), workspace.ElectrodeCount);

        /// <summary>Whether the case's own body is complex, or it would image the phase of what it simulates.</summary>
        public bool IsComplex => workspace.Case is
        { Target.HasPermittivity: true } or { Electrodes.ContactPhase: not null } or { Estimate.Permittivity: true };

        /// <summary>Refuses the plugins of a complex run that know only real bodies.</summary>
        /// <param name="movesMesh">Whether the run needs the derivative in the geometry.</param>
        public void DemandComplex(bool movesMesh)
        {
            var (forward, derivative, _, _) = workspace.Plugins;
            Exception Unable(string kind, object plugin, string other) => workspace.Case.Refuse($"[{kind}] plugin",
                $"{PluginHost.NameOf(plugin)} is unable to work with a complex admittivity. Use \"{other}\", or keep the case real.");
            if (!forward.AllowsComplex)
                throw Unable("forward", forward, "complete-electrode");
            if (movesMesh && !derivative.AllowsComplex)
                throw Unable("derivative", derivative, "morph");
        }

        /// <summary>The size of the image's largest cells, in body radii.</summary>
        public double ImageSize => workspace.Case.Mesh.ImageSize ?? workspace.PriorCellSize ?? workspace.UsualImageSize;

        private double? PriorCellSize => workspace.Plugins.Prior.CellSize(workspace.Rig.Body.Dimension);

        private double? FocusedPriorCellSize => workspace.Plugins.Prior.FollowsArray ? workspace.PriorCellSize : null;

        /// <summary>The far cells of a small array are hardly seen, and may be up to twice as large.</summary>
        private double UsualImageSize
        {
            get
            {
                var (body, focus) = (workspace.Rig.Body, workspace.Rig.Focus);
                return MeshSizes.DefaultImageSize(body.Dimension) * Math.Min(2, Math.Sqrt(body.Radius / focus.Radius));
            }
        }

        /// <summary>The mesh for an image on a rig. Unless the case gives their size, its cells follow the focus.</summary>
        public RegionMesh ImageMeshOf(Rig rig) => rig.Mesher.Plain(workspace.ImageSize, workspace.FocusedImageSize);

        /// <summary>The size of those cells at a point, in metres.</summary>
        public double ImageCellAt(Point x) =>
            Math.Min(workspace.ImageSize * workspace.Rig.Body.Radius, workspace.FocusedImageSize * workspace.Rig.Focus.At(x) ?? double.MaxValue);

        private double? FocusedImageSize => workspace.Case.Mesh.ImageSize is not null ? null
            : workspace.FocusedPriorCellSize ?? MeshSizes.FocusedImageSize(workspace.Rig.Body.Dimension);

        /// <summary>The sizes of the mesh that is solved on. In a reconstruction it samples the prior's field, and is as fine as that needs.</summary>
        public MeshSizes Sizes(bool simulation) => workspace.Choose(workspace.UsualSizes(simulation).With(workspace.Case.Mesh));

        /// <summary>The same, where the case gives none.</summary>
        public MeshSizes UsualSizes(bool simulation)
        {
            var (rig, order) = (workspace.Rig, workspace.Plugins.Forward.Order);
            var usual = rig.IsUpright ? MeshSizes.Upright(order, simulation) : MeshSizes.Default(rig.Body.Dimension, order, simulation);
            double AtMost(double? needed) => simulation ? usual.Size : Math.Min(usual.Size, needed ?? usual.Size);
            return usual with { Size = AtMost(workspace.PriorCellSize), Focused = AtMost(workspace.FocusedPriorCellSize) };
        }

        /// <summary>Records sizes as those in use.</summary>
        public MeshSizes Choose(MeshSizes sizes)
        {
            if (!workspace.Rig.Body.IsScript)
                return sizes;
            workspace.Log.Choose("mesh", "size", sizes.Size);
            workspace.Log.Choose("mesh", "edge_size", sizes.EdgeSize);
            workspace.Log.Choose("mesh", "growth", sizes.Growth);
            return sizes;
        }
    }
}
