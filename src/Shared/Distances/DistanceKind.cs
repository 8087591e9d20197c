namespace Nlns.Distances;

/// <summary>How the search comes by a distance.</summary>
internal enum DistanceKind
{
    /// <summary>Euclidean, computed as needed, which beats a matrix in memory and in speed.</summary>
    Plane,

    /// <summary>Euclidean and cut to one decimal, which only fleets have.</summary>
    Tenths,

    /// <summary>Great circles, computed as needed.</summary>
    Sphere,

    Matrix,

    /// <summary>One at a time, by a rare formula on too many nodes for a matrix.</summary>
    Formula,
}
