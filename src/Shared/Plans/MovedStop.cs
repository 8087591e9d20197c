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

    internal string Change => To is null ? $"from route {From}, and now left out" : $"from route {From} to route {To}";

    internal string Describe(Instance instance) => $"{instance.Describe(instance.NodeOf(Customer))}: {Change}";
}
