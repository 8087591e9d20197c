namespace Nlns;

/// <summary>A vehicle's call at a customer.</summary>
public sealed class Visit
{
    private readonly RouteActivity activity;

    internal Visit(int customer, RouteActivity activity)
    {
        Customer = customer;
        this.activity = activity;
    }

    /// <summary>The customer's number.</summary>
    public int Customer { get; }

    /// <summary>When the vehicle gets there.</summary>
    public double Arrival => activity.Arrival;

    /// <summary>How long it waits for a window to open.</summary>
    public double Wait => activity.Wait;

    /// <summary>When setup and service begin.</summary>
    public double Start => activity.Start;

    /// <summary>When the vehicle drives on.</summary>
    public double End => activity.End;

    /// <summary>What is on board afterwards, in each dimension.</summary>
    public IReadOnlyList<decimal> Load => activity.Load;
}
