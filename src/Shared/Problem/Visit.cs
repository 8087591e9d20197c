namespace Nlns;

/// <summary>A vehicle's call at a customer.</summary>
public sealed class Visit
{
    internal Visit(int customer, double arrival, double start, double end)
    {
        Customer = customer;
        Arrival = arrival;
        Start = start;
        End = end;
    }

    /// <summary>The customer's number.</summary>
    public int Customer { get; }

    /// <summary>When the vehicle gets there.</summary>
    public double Arrival { get; }

    /// <summary>How long it waits for a window to open.</summary>
    public double Wait => Start - Arrival;

    /// <summary>When setup and service begin.</summary>
    public double Start { get; }

    /// <summary>When the vehicle drives on.</summary>
    public double End { get; }

    /// <summary>What is on board afterwards, in each dimension.</summary>
    public IReadOnlyList<decimal> Load { get; internal set; } = [];
}
