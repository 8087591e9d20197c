namespace Nlns.Model;

/// <summary>The rule that gives an instance's distances. <see cref="Metrics.Describe"/> explains each.</summary>
internal enum Metric
{
    Rounded,
    Exact,
    Ceiling,
    Manhattan,
    Att,
    Geo,
    GreatCircle,
    Matrix,
    Tenths,
    Thousandths,
}
