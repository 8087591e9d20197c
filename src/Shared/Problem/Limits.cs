namespace Nlns.Problem;

/// <summary>Sizes past which input is refused before anything is allocated for it.</summary>
internal static class Limits
{
    public const int Customers = 1_000_000;
    public const int MatrixNodes = 10_000;
    public const long FileBytes = 1_000_000_000;
    public const long ModelBytes = 256_000_000;
    public const double Magnitude = 1e12;
    public const int DecimalPlaces = 9;
    public const int Trips = 1_000_000;
    public const int Threads = 1024;

    public static void RequireCustomers(long count)
    {
        if (count < 1) throw new InputException("there are no customers");
        if (count > Customers) throw new InputException($"{count} customers are more than the limit of {Customers}");
    }

    public static void RequireMatrix(long nodes)
    {
        if (nodes > MatrixNodes) throw new InputException($"a matrix of {nodes} nodes is more than the limit of {MatrixNodes}");
    }
}
