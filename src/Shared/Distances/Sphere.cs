using System.Runtime.CompilerServices;
using Nlns.Model;

namespace Nlns.Distances;

/// <summary>
/// Latitudes and longitudes in a stereographic projection about their centre, in kilometres. A great-circle distance
/// then follows from two coordinates a place without trigonometry, also across the date line and the poles.
/// </summary>
internal sealed class Sphere
{
    /// <summary>Turns a squared length in kilometres into one in diameters of the Earth.</summary>
    public const float PerSquaredDiameter = (float)(1 / (Diameter * Diameter));

    /// <summary>The series of asin(x) / x in powers of x squared, which turns a chord into its arc.</summary>
    public const float Arc1 = 1f / 6;
    public const float Arc2 = 3f / 40;
    public const float Arc3 = 15f / 336;
    public const float Arc4 = 105f / 3456;

    private const double Diameter = 2 * Metrics.EarthRadiusKm;

    /// <summary>The cosine of 45 degrees. Farther from the centre, the series would be off by over 0.1%.</summary>
    private const double LowestHeight = 0.707;

    /// <summary>Below this squared sine, about 400 km, the series is as good as <see cref="Math.Asin"/>.</summary>
    private const double SmallSquaredSine = 1e-3;

    private readonly Direction[] directions;

    public Sphere(Point[] places)
    {
        directions = Array.ConvertAll(places, place => Direction.Of(place.X, place.Y));
        double meanX = directions.Average(direction => direction.X);
        double meanY = directions.Average(direction => direction.Y);
        double meanZ = directions.Average(direction => direction.Z);
        double longitude = double.RadiansToDegrees(Math.Atan2(meanY, meanX));
        double latitude = double.RadiansToDegrees(Math.Atan2(meanZ, double.Hypot(meanX, meanY)));

        Direction up = Direction.Of(longitude, latitude);
        X = Project(Direction.Of(longitude + 90, 0), up);
        Y = Project(Direction.Of(longitude, latitude + 90), up);
        IsCompact = directions.All(direction => direction.Dot(up) >= LowestHeight);
    }

    public float[] X { get; }
    public float[] Y { get; }

    /// <summary>Whether all places lie near enough to the centre for <see cref="Between"/>.</summary>
    public bool IsCompact { get; }

    /// <summary>How much the projection enlarges lengths at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Enlargement(float x, float y) => 1 + (x * x + y * y) * PerSquaredDiameter;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Between(float x, float y, float otherX, float otherY)
    {
        float dx = x - otherX;
        float dy = y - otherY;
        float squaredChord = (dx * dx + dy * dy) / (Enlargement(x, y) * Enlargement(otherX, otherY));
        float square = squaredChord * PerSquaredDiameter;
        return MathF.Sqrt(squaredChord) * (1 + square * (Arc1 + square * (Arc2 + square * (Arc3 + square * Arc4))));
    }

    /// <summary>Returns the distance between any two places, in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exact(int from, int to)
    {
        Direction one = directions[from];
        Direction other = directions[to];
        var chord = new Direction(one.X - other.X, one.Y - other.Y, one.Z - other.Z);
        double square = chord.Dot(chord) / 4;
        double sine = Math.Sqrt(square);
        return square < SmallSquaredSine
            ? Diameter * sine * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (15.0 / 336))))
            : Diameter * Math.Asin(Math.Min(sine, 1));
    }

    private float[] Project(Direction axis, Direction up)
    {
        // The point opposite the centre would lie at infinity.
        const double LeastDivisor = 1e-6;
        return Array.ConvertAll(directions, place =>
            (float)(Diameter * place.Dot(axis) / Math.Max(1 + place.Dot(up), LeastDivisor))
        );
    }

    /// <summary>A vector from the centre of the Earth, in radii.</summary>
    private readonly record struct Direction(double X, double Y, double Z)
    {
        public static Direction Of(double longitude, double latitude)
        {
            var (north, outward) = double.SinCosPi(latitude / 180);
            var (sine, cosine) = double.SinCosPi(longitude / 180);
            return new(outward * cosine, outward * sine, north);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;
    }
}
