namespace EitPlugin.Physics;

/// <summary>The electrodes as they lie on any rig.</summary>
internal delegate Pad[] PadsOn(Rig rig);

/// <summary>What a body's state holds. Blocks set these parts, and <see cref="BodyModel"/> turns them into potentials.</summary>
internal static class Parts
{
    /// <summary>The body, with its electrodes where the case puts them.</summary>
    public static readonly Part<Rig> Rig = new(nameof(Rig));

    /// <summary>The electrodes, once they have moved from there.</summary>
    public static readonly Part<PadsOn> Pads = new(nameof(Pads));

    /// <summary>What bends the body and its electrodes together.</summary>
    public static readonly Part<Deformation> Deformation = new(nameof(Deformation));

    /// <summary>The mesh that those three come to. A body that has one already is solved on it.</summary>
    public static readonly Part<Placed> Mesh = new(nameof(Mesh));

    /// <summary>The mesh that carries the field.</summary>
    public static readonly Part<ImageMesh> Image = new(nameof(Image));

    /// <summary>σ of the uniform body that fits best, in S/m.</summary>
    public static readonly Part<double> Uniform = new(nameof(Uniform));

    /// <summary>σ at the nodes of the image's grid, on its scale.</summary>
    public static readonly Part<double[]> Field = new(nameof(Field));

    /// <summary>The regions that have an offset.</summary>
    public static readonly Part<string[]> RegionNames = new(nameof(RegionNames));

    /// <summary>What each of them adds to the field.</summary>
    public static readonly Part<double[]> RegionOffsets = new(nameof(RegionOffsets));

    /// <summary>z of each electrode.</summary>
    public static readonly Part<double[]> Contacts = new(nameof(Contacts));

    /// <summary>
    /// The phase that a complex body's admittivity has been turned back by, along with its readings. Its σ and z above are moduli,
    /// and the phases below count from this one. All are in radians.
    /// </summary>
    public static readonly Part<double> CommonPhase = new(nameof(CommonPhase));

    /// <summary>The admittivity's phase at those nodes. Only a complex body has one.</summary>
    public static readonly Part<double[]> Phase = new(nameof(Phase));

    /// <summary>What each of the regions adds to it.</summary>
    public static readonly Part<double[]> RegionPhases = new(nameof(RegionPhases));

    /// <summary>The phase of each z, which is turned the other way.</summary>
    public static readonly Part<double[]> ContactPhases = new(nameof(ContactPhases));

    /// <summary>The potentials, and their derivatives.</summary>
    public static readonly Part<Solution> Solution = new(nameof(Solution));
}
