using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>A destroy paired with a repair. One belongs to one thread, and serves any instance.</summary>
internal abstract class Operator(string name, bool learned, bool cutsLongEdges = false)
{
    public string Name => name;
    public bool Learned => learned;
    public bool CutsLongEdges => cutsLongEdges;

    /// <summary>The rules that it handles. It takes no part in the search of an instance that has any other.</summary>
    public abstract Rules Handled { get; }

    public long Calls { get; protected set; }
    public long Accepted { get; private set; }

    /// <summary>What its accepted repairs have saved, leaving out those that raised the cost.</summary>
    public double Gain { get; private set; }

    /// <summary>How many repairs it takes at once to run at full speed.</summary>
    public virtual int BatchSize => 1;

    /// <summary>
    /// Destroys and repairs each solution once, and keeps the results that pass the Metropolis test: all at an infinite
    /// temperature, and none that is worse at zero. The same solution may be listed many times.
    /// </summary>
    public abstract void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng);

    public void ResetCounts()
    {
        Calls = 0;
        Accepted = 0;
        Gain = 0;
    }

    /// <summary>
    /// The largest rise in cost to accept. Drawn before the repair, it lets a hopeless one stop early.
    /// </summary>
    protected static float DrawThreshold(double temperature, Rng rng) =>
        (float)Math.Min(-temperature * Math.Log(rng.Unit()), CostEvaluator.LargestThreshold);

    protected void CommitIfWithin(Move move, float threshold)
    {
        if (!move.TryCommit(threshold))
            return;
        Accepted++;
        Gain += Math.Max(0, -move.CommittedChange);
    }
}
