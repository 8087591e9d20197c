namespace Nlns.Model;

/// <summary>A place. Under <see cref="Metric.GreatCircle"/>, X is the longitude and Y the latitude.</summary>
internal readonly record struct Point(double X, double Y);
