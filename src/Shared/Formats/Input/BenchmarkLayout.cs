namespace Nlns.Formats.Input;

/// <summary>How the solution files of a family of benchmarks differ from the usual ones.</summary>
internal sealed record BenchmarkLayout
{
    /// <summary>The type of each of the file's numbered vehicles, or null if it does not number them.</summary>
    public int[]? TypeOfVehicle { get; init; }

    /// <summary>What stands between the word "Route" and the route's number.</summary>
    public string RouteMark { get; init; } = "#";

    /// <summary>The factors by which solution files multiply the cost. We write the first.</summary>
    public double[] CostFactors { get; init; } = [1];
}
