using Nlns.Plans.Reasons;

namespace Nlns;

/// <summary>A customer that a plan does not serve.</summary>
public sealed class LeftOutStop
{
    private readonly Lazy<Obstacle> obstacle;

    internal LeftOutStop(int customer, bool isRequired, Func<Obstacle> findObstacle)
    {
        Customer = customer;
        IsRequired = isRequired;
        obstacle = new Lazy<Obstacle>(findObstacle);
    }

    /// <summary>The customer's number.</summary>
    public int Customer { get; }

    /// <summary>Why it is left out.</summary>
    public LeftOutReason Reason => obstacle.Value.Reason;

    /// <summary>The reason in words, which name the load, the skill or the limit that stopped it.</summary>
    public string Explanation => obstacle.Value.Text;

    /// <summary>Whether it has neither a prize nor a priority, so that the plan is incomplete without it.</summary>
    public bool IsRequired { get; }
}
