using Nlns.Model;

namespace Nlns.Pictures;

/// <summary>An instance's points as a map shows them: X to the right and Y up.</summary>
internal sealed class MapPlaces(Instance instance)
{
    private const double FullCircle = 360;

    public bool IsOnEarth => instance.IsOnEarth || instance.Metric == Metric.Geo;

    public Point Of(int node) => Of(instance.Points![node]);

    public Point Of(Point point)
    {
        // TSPLIB puts the latitude first.
        if (instance.Metric == Metric.Geo)
            return new Point(point.Y, point.X);
        if (!instance.IsOnEarth)
            return point;

        // A day that crosses the antimeridian stays in one piece.
        double turns = Math.Round((point.X - instance.Points![Instance.Depot].X) / FullCircle);
        return point with { X = point.X - turns * FullCircle };
    }
}
