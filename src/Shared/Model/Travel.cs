using System.Text.Json.Serialization;
using Nlns.Model;

namespace Nlns;

/// <summary>How far apart the stops are, and how long it takes between them.</summary>
[JsonConverter(typeof(TravelJsonConverter))]
public sealed class Travel
{
    internal Travel(double[]? distances, double[]? durations, double? speed)
    {
        if (speed is not (null or (> 0 and <= Limits.Magnitude)))
            throw new InputException($"a speed must be above zero, not {speed}");
        Distances = distances;
        Durations = durations;
        Speed = speed;
    }

    /// <summary>The distances row by row, in the order of the nodes.</summary>
    internal double[]? Distances { get; }

    internal double[]? Durations { get; }

    /// <summary>What a vehicle's cost for a unit of distance applies to, if that is not the distances.</summary>
    internal double[]? Costs { get; init; }

    /// <summary>Distance in a unit of time.</summary>
    internal double? Speed { get; }

    /// <summary>Durations follow from the distances, which are given or else come from the stops' places.</summary>
    /// <param name="speed">Distance in a unit of time.</param>
    /// <param name="distances">As in <see cref="FromMatrices"/>.</param>
    /// <exception cref="InputException">The speed is not above zero, or the matrix is not square.</exception>
    public static Travel AtSpeed(double speed, double[,]? distances = null) => new(CellsOf(distances), null, speed);

    /// <summary>
    /// Matrices from row to column, in the order of the depots and then the customers. An infinite or negative cell
    /// means that there is no road.
    /// </summary>
    /// <exception cref="InputException">A matrix is not square.</exception>
    public static Travel FromMatrices(double[,]? distances, double[,]? durations) =>
        new(CellsOf(distances), CellsOf(durations), null);

    internal static double[]? CellsOf(double[,]? matrix)
    {
        if (matrix is null)
            return null;
        int nodes = matrix.GetLength(0);
        Limits.RequireMatrix(nodes);
        if (matrix.GetLength(1) != nodes)
            throw new InputException($"a matrix of {nodes} rows has {matrix.GetLength(1)} columns");
        var cells = new double[nodes * nodes];
        for (int from = 0; from < nodes; from++)
        {
            for (int to = 0; to < nodes; to++)
            {
                double value = from == to ? 0 : matrix[from, to];
                cells[from * nodes + to] = Roads.MeansMissing(value) ? Roads.Missing : value;
            }
        }
        return cells;
    }
}
