using System.Runtime.InteropServices;
using System.Text;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh.Worker;

/// <summary>Thin bindings to the few functions of Gmsh's C API that we use. They serve its versions 4.8 to 4.15.</summary>
internal sealed unsafe class GmshApi
{
    private static Func<Point, double> sizeAt = _ => double.MaxValue;

    private readonly SystemLibrary library;

    /// <summary>Where Gmsh reports the failure of the last call.</summary>
    private readonly int* status = (int*)NativeMemory.AllocZeroed(sizeof(int));

    private GmshApi(SystemLibrary library)
    {
        this.library = library;
        // From 4.9 the fourth argument is "run", and the status comes fifth. Before, the fourth is the status, which may be null.
        ((delegate* unmanaged<int, byte**, int, nint, int*, void>)library["gmshInitialize"])(0, null, 0, 0, status);
        byte* text;
        fixed (byte* name = "General.Version"u8)
            ((delegate* unmanaged<byte*, byte**, int*, void>)library["gmshOptionGetString"])(name, &text, status);
        Version = Take(text);
    }

    public string Version { get; }

    public int Dimension => ((delegate* unmanaged<int*, int>)library["gmshModelGetDimension"])(status);

    public static GmshApi? Load(string[] files) => Libraries.Gmsh.Load(library => new GmshApi(library), files);

    public void Set(string option, double value)
    {
        fixed (byte* name = Utf8(option))
            ((delegate* unmanaged<byte*, double, int*, void>)library["gmshOptionSetNumber"])(name, value, status);
        Check();
    }

    public double Get(string option)
    {
        double value;
        fixed (byte* name = Utf8(option))
            ((delegate* unmanaged<byte*, double*, int*, void>)library["gmshOptionGetNumber"])(name, &value, status);
        Check();
        return value;
    }

    /// <summary>Reads on past an error, because OpenCASCADE gives only the cause, and the parser's next message gives the line.</summary>
    public void Merge(string path)
    {
        Set("General.AbortOnError", 0);
        fixed (byte* name = Utf8(path))
            ((delegate* unmanaged<byte*, int*, void>)library["gmshMerge"])(name, status);
        Check();
        byte* error;
        ((delegate* unmanaged<byte**, int*, void>)library["gmshLoggerGetLastError"])(&error, status);
        if (Take(error) is { Length: > 0 } message)
            throw new InputException(message);
    }

    /// <summary>Forgets the model, and all that its script defined.</summary>
    public void Clear()
    {
        ((delegate* unmanaged<int*, void>)library["gmshClear"])(status);
        Check();
    }

    public void Generate(int dimension)
    {
        ((delegate* unmanaged<int, int*, void>)library["gmshModelMeshGenerate"])(dimension, status);
        Check();
    }

    /// <summary>Forgets Transfinite, Layers and Recombine, on all entities.</summary>
    public void RemoveConstraints()
    {
        ((delegate* unmanaged<int*, nuint, int*, void>)library["gmshModelMeshRemoveConstraints"])(null, 0, status);
        Check();
    }

    public void SetSizes(Func<Point, double> size)
    {
        sizeAt = size;
        void* callback = Version.StartsWith("4.8.", StringComparison.Ordinal)
            ? (delegate* unmanaged<int, int, double, double, double, void*, double>)&Size
            : (delegate* unmanaged<int, int, double, double, double, double, void*, double>)&SizeAtMost;
        ((delegate* unmanaged<void*, void*, int*, void>)library["gmshModelMeshSetSizeCallback"])(callback, null, status);
        Check();
    }

    public (Point Low, Point High) BoundingBox(int dimension, int entity)
    {
        double* b = stackalloc double[6];
        ((delegate* unmanaged<int, int, double*, double*, double*, double*, double*, double*, int*, void>)library["gmshModelGetBoundingBox"])(
            dimension, entity, b, b + 1, b + 2, b + 3, b + 4, b + 5, status);
        Check();
        return (new(b[0], b[1], b[2]), new(b[3], b[4], b[5]));
    }

    public int[] Entities(int dimension)
    {
        int* pairs;
        nuint count;
        ((delegate* unmanaged<int**, nuint*, int, int*, void>)library["gmshModelGetEntities"])(&pairs, &count, dimension, status);
        return Tags(Take(pairs, count));
    }

    /// <summary>The entities that bound one entity, with its seams.</summary>
    public int[] Boundary(int dimension, int entity) => Boundary(dimension, [entity], ofUnion: false);

    /// <summary>The entities that bound each of some entities of a dimension, or else their union.</summary>
    public int[] Boundary(int dimension, int[] entities, bool ofUnion)
    {
        int[] all = [.. entities.SelectMany(entity => new[] { dimension, entity })];
        int* pairs;
        nuint count;
        fixed (int* given = all)
            ((delegate* unmanaged<int*, nuint, int**, nuint*, int, int, int, int*, void>)library["gmshModelGetBoundary"])(
                given, (nuint)all.Length, &pairs, &count, ofUnion ? 1 : 0, 0, 0, status);
        return Tags(Take(pairs, count));
    }

    public int[] Groups(int dimension, int entity)
    {
        int* groups;
        nuint count;
        ((delegate* unmanaged<int, int, int**, nuint*, int*, void>)library["gmshModelGetPhysicalGroupsForEntity"])(
            dimension, entity, &groups, &count, status);
        return [.. Take(groups, count).Select(Math.Abs)];
    }

    public string GroupName(int dimension, int group)
    {
        byte* name;
        ((delegate* unmanaged<int, int, byte**, int*, void>)library["gmshModelGetPhysicalName"])(dimension, group, &name, status);
        return Take(name);
    }

    /// <summary>Gmsh's word for the kind of an entity, such as Line or Plane.</summary>
    public string TypeOf(int dimension, int entity)
    {
        byte* type;
        ((delegate* unmanaged<int, int, byte**, int*, void>)library["gmshModelGetType"])(dimension, entity, &type, status);
        return Take(type);
    }

    /// <summary>Whether an entity was merged as a mesh, and has no other shape.</summary>
    public bool IsMesh(int dimension, int entity) => TypeOf(dimension, entity).StartsWith("Discrete", StringComparison.Ordinal);

    public bool HasEmbedded(int dimension, int entity)
    {
        int* pairs;
        nuint count;
        ((delegate* unmanaged<int, int, int**, nuint*, int*, void>)library["gmshModelMeshGetEmbedded"])(
            dimension, entity, &pairs, &count, status);
        return Take(pairs, count).Length > 0;
    }

    /// <summary>The parameters at the ends of a curve.</summary>
    public (double First, double Last) RangeOf(int curve)
    {
        double* first, last;
        nuint count;
        ((delegate* unmanaged<int, int, double**, nuint*, double**, nuint*, int*, void>)library["gmshModelGetParametrizationBounds"])(
            1, curve, &first, &count, &last, &count, status);
        return (Take(first, count)[0], Take(last, count)[0]);
    }

    /// <summary>The points of a curve at its parameters, or of a surface at pairs of them.</summary>
    public Point[] PointsOn(int dimension, int entity, double[] parameters)
    {
        double* points;
        nuint count;
        fixed (double* given = parameters)
            ((delegate* unmanaged<int, int, double*, nuint, double**, nuint*, int*, void>)library["gmshModelGetValue"])(
                dimension, entity, given, (nuint)parameters.Length, &points, &count, status);
        return Take((Point*)points, count / 3);
    }

    /// <summary>The point of a curve or surface that is nearest to x. Version 4.8 gives wrong parameters for it.</summary>
    public Point Nearest(int dimension, int entity, Point x)
    {
        double* point, parameters;
        nuint count;
        ((delegate* unmanaged<int, int, Point*, nuint, double**, nuint*, double**, nuint*, int*, void>)library["gmshModelGetClosestPoint"])(
            dimension, entity, &x, 3, &point, &count, &parameters, &count, status);
        Take(parameters, 0);
        return Take((Point*)point, 1)[0];
    }

    /// <summary>All nodes, or those of one curve or surface and its boundary, with their parameters on it.</summary>
    public (nuint[] Tags, Point[] Positions, double[] Parameters) Nodes(int dimension = -1, int entity = -1)
    {
        nuint* tags;
        double* coordinates, parameters;
        nuint count, coordinateCount, parameterCount;
        int ofOne = entity < 0 ? 0 : 1;
        ((delegate* unmanaged<nuint**, nuint*, double**, nuint*, double**, nuint*, int, int, int, int, int*, void>)library["gmshModelMeshGetNodes"])(
            &tags, &count, &coordinates, &coordinateCount, &parameters, &parameterCount, dimension, entity, ofOne, ofOne, status);
        return (Take(tags, count), Take((Point*)coordinates, count), Take(parameters, parameterCount));
    }

    /// <summary>The unit normals of a surface at pairs of its parameters.</summary>
    public Point[] Normals(int surface, double[] parameters)
    {
        double* normals;
        nuint count;
        fixed (double* given = parameters)
            ((delegate* unmanaged<int, double*, nuint, double**, nuint*, int*, void>)library["gmshModelGetNormal"])(
                surface, given, (nuint)parameters.Length, &normals, &count, status);
        return Take((Point*)normals, count / 3);
    }

    public int[] ElementTypes(int dimension, int entity)
    {
        int* types;
        nuint count;
        ((delegate* unmanaged<int**, nuint*, int, int, int*, void>)library["gmshModelMeshGetElementTypes"])(&types, &count, dimension, entity, status);
        return Take(types, count);
    }

    /// <summary>The node tags of an entity's elements of one type, one element after another.</summary>
    public nuint[] ElementNodes(int type, int entity)
    {
        nuint* elements = null, nodes = null;
        nuint elementCount = 0, nodeCount = 0;
        ((delegate* unmanaged<int, nuint**, nuint*, nuint**, nuint*, int, nuint, nuint, int*, void>)library["gmshModelMeshGetElementsByType"])(
            type, &elements, &elementCount, &nodes, &nodeCount, entity, 0, 1, status);
        Take(elements, 0);
        return Take(nodes, nodeCount);
    }

    [UnmanagedCallersOnly]
    private static double Size(int dimension, int entity, double x, double y, double z, void* data) => sizeAt(new Point(x, y, z));

    // From 4.9 Gmsh passes the size that it would choose, and no longer takes the smaller one itself.
    [UnmanagedCallersOnly]
    private static double SizeAtMost(int dimension, int entity, double x, double y, double z, double chosen, void* data) =>
        Math.Min(chosen, sizeAt(new Point(x, y, z)));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private static int[] Tags(int[] dimensionsAndTags) => [.. dimensionsAndTags.Where((_, i) => i % 2 == 1).Select(Math.Abs)];

    private void Check()
    {
        if (*status != 0)
            throw new InputException("Gmsh reported a failure");
    }

    /// <summary>Copies an array that the last call returned, and frees it.</summary>
    private T[] Take<T>(T* values, nuint count) where T : unmanaged
    {
        Check();
        T[] copy = new ReadOnlySpan<T>(values, checked((int)count)).ToArray();
        ((delegate* unmanaged<void*, void>)library["gmshFree"])(values);
        return copy;
    }

    private string Take(byte* text)
    {
        Check();
        return Encoding.UTF8.GetString(Take(text, (nuint)MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text).Length));
    }
}
