namespace Nlns;

/// <summary>A customer that a new plan has taken off the route that it had in the initial one.</summary>
public sealed class MovedStop
{
    internal MovedStop(int customer, long from, long? to)
    {
        Customer = customer;
        From = from;
        To = to;
    }

    /// <summary>The customer's number.</summary>
    public int Customer { get; }

    /// <summary>The number of its route in the initial plan.</summary>
    public long From { get; }

    /// <summary>
    /// The number of its route now, as in <see cref="Plan.RouteNumbers"/>, or null if it is left out.
    /// </summary>
    public long? To { get; }

    /// <summary>What messages call the two routes.</summary>
    internal (string From, string? To) Titles { get; init; }

    internal string Change =>
        Titles.To is null ? $"from {Titles.From}, and now left out" : $"from {Titles.From} to {Titles.To}";

    internal string Describe(Instance instance) => $"{instance.Describe(instance.NodeOf(Customer))}: {Change}";
}
