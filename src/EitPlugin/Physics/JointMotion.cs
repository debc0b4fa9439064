namespace EitPlugin.Physics;

/// <summary>Several motions as one, with their parameters in turn, under a field that has these gradients.</summary>
internal sealed record JointMotion(IMotion[] Motions, Point[]? ConductivityGradients, Point[]? PhaseGradients) : IMotion
{
    public int Count => Motions.Sum(motion => motion.Count);

    public Point EdgeVelocity(int parameter, int node)
    {
        int owner = 0;
        while (parameter >= Motions[owner].Count)
            parameter -= Motions[owner++].Count;
        return Motions[owner].EdgeVelocity(parameter, node);
    }

    public Matrix NodeVelocities() => Stack.Columns(NodeVelocitiesInParts());

    public IReadOnlyList<Matrix> NodeVelocitiesInParts() => [.. Motions.Select(motion => motion.NodeVelocities())];
}
