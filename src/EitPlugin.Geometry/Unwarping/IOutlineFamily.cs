namespace EitPlugin.Geometry;

/// <summary>Conformal images of the model, with its perimeter. Their parameters count prior deviations.</summary>
internal interface IOutlineFamily
{
    int Count { get; }

    /// <summary>How likely the family is before any data, up to a factor that all share.</summary>
    double Odds { get; }

    /// <summary>Where a search begins.</summary>
    double[] Start => new double[Count];

    bool Allows(double[] parameters) => true;

    Tracing Trace(double[] parameters);

    BodyMap Map(double[] parameters);
}
