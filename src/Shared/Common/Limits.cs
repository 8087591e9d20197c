namespace Nlns.Common;

/// <summary>Sizes past which input is refused.</summary>
internal static class Limits
{
    public const int Customers = 1_000_000;
    public const int MatrixNodes = 10_000;
    public const long FileBytes = 1_000_000_000;
    public const long ModelBytes = 256_000_000;

    /// <summary>Unpacked. Its text is held in memory, and has a lower limit of its own.</summary>
    public const long WorkbookBytes = 400_000_000;
    public const long WorkbookTextBytes = 64_000_000;

    /// <summary>Of a coordinate, distance, demand or capacity.</summary>
    public const double Magnitude = 1e12;
    public const int DecimalPlaces = 9;
    public const int Trips = 1_000_000;
    public const int Threads = 1024;
    public const int Priority = 1000;
    public const double TrafficFactor = 100;

    public static void RequireCustomers(long count)
    {
        if (count < 1)
            throw new InputException("there are no customers");
        if (count > Customers)
            throw new InputException($"{count} customers are more than the limit of {Customers}");
    }

    public static void RequireMatrix(long nodes)
    {
        if (nodes > MatrixNodes)
            throw new InputException($"a matrix of {nodes} nodes is more than the limit of {MatrixNodes}");
    }
}
