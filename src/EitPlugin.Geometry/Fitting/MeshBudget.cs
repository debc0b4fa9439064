namespace EitPlugin.Geometry;

/// <summary>Foretells how large a mesh of a body will be, and leaves Gmsh only as much of it as it makes in a few seconds.</summary>
internal static class MeshBudget
{
    /// <summary>Gmsh takes ever longer for each node beyond this many.</summary>
    private const double MostFromGmsh = 40_000;

    /// <summary>How many times its due nodes a halved mesh may have, where the coarser one cannot grow steeply enough.</summary>
    private const double MostWaste = 1.3;

    /// <summary>
    /// Gmsh's tetrahedra are smaller along the faces than within, and a coarse mesh has more of those. By measurement, cells
    /// that are this much larger give a halved mesh the nodes and the accuracy of Gmsh's own.
    /// </summary>
    private const double SolidAllowance = 1.08;

    /// <summary>A mesh of a script. Coarse cells may fail in a thin wall or on a sharp bend, and then finer ones are tried.</summary>
    public static TaggedMesh Mesh(Body body, SizeField sizes)
    {
        double allowance = body.Dimension == 3 ? SolidAllowance : 1;
        var allowed = sizes with { Largest = allowance * sizes.Largest, Growth = allowance * sizes.Growth };
        for (int halvings = Halvings(body, sizes); halvings > 0; halvings--)
            try
            {
                return body.Mesh(allowed with { Halvings = halvings });
            }
            catch (InputException)
            {
                // A fault of the body's own shows again in the last try.
            }
        return body.Mesh(sizes);
    }

    /// <summary>
    /// A mesh has about one node for each square or cube of its size. This counts them in all of the body's box, which gives about
    /// half as many again, and stops far beyond the limit.
    /// </summary>
    public static double Nodes(Body body, SizeField sizes)
    {
        var boxes = new Stack<Box>([body.Boundary.Bounds]);
        double nodes = 0;
        while (nodes < 2 * Limits.Nodes && boxes.TryPop(out var box))
        {
            var (sides, size) = (box.Size, sizes.At(box.Centre));
            if (sides.Length < 3 * size)
            {
                nodes += sides.X * sides.Y * (body.Dimension == 2 ? 1 : sides.Z) / Math.Pow(size, body.Dimension);
                continue;
            }
            var half = Longest(sides) / 2;
            boxes.Push(box with { High = box.High - half });
            boxes.Push(box with { Low = box.Low + half });
        }
        return nodes;
    }

    private static int Halvings(Body body, SizeField sizes)
    {
        if (body.BoxMeasure / Math.Pow(sizes.Largest, body.Dimension) is > Limits.Nodes and var nodes)
            throw new InputException($"{body.Name}: cells of {sizes.Largest:G3} m would need about {nodes:G2} nodes, " +
                $"and the limit is {Limits.Nodes}. Raise [mesh] size or image_size.");
        double due = Nodes(body, sizes), fromGmsh = due;
        if (due >= 2 * Limits.Nodes)
            throw new InputException($"{body.Name}: the cells by the electrodes would pass the limit of {Limits.Nodes} nodes. " +
                "Raise [mesh] edge_size or growth.");
        int halvings = 0;
        for (; fromGmsh > MostFromGmsh; halvings++)
        {
            fromGmsh = Nodes(body, (sizes with { Halvings = halvings + 1 }).BeforeHalving());
            if (fromGmsh * Math.Pow(2, body.Dimension * (halvings + 1)) > MostWaste * due)
                break;
        }
        return halvings;
    }

    private static Point Longest(Point sides) =>
        sides.X >= Math.Max(sides.Y, sides.Z) ? new(sides.X, 0) : sides.Y >= sides.Z ? new(0, sides.Y) : new(0, 0, sides.Z);
}
