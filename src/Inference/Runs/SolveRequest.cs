using Nlns.Inference.Servers;

namespace Nlns.Inference.Runs;

/// <summary>All that one run of the solver needs.</summary>
/// <param name="Instance">The problem.</param>
/// <param name="Search">The limits, the models and the engine.</param>
internal sealed record SolveRequest(Instance Instance, SearchRequest Search)
{
    public Plan? Initial { get; init; }

    /// <summary>Is called once the instance and the options have proved usable, before the work begins.</summary>
    public Action? OnAccepted { get; init; }

    /// <summary>The time that the caller has spent already, as on reading. It counts towards the time limit.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>
    /// The part of <see cref="Spent"/> that went by waiting for a road server. It does not count towards the limit.
    /// </summary>
    public TimeSpan Waited { get; init; }

    /// <summary>The server that gives the routes their lines along the roads, if these are wanted.</summary>
    public OsrmServer? LineServer { get; init; }

    /// <summary>Changes the plan that the search has found, before it gets its lines.</summary>
    public Func<Plan, Plan>? Amend { get; init; }

    /// <summary>The longest that a default time limit may be.</summary>
    public TimeSpan? LongestDefault { get; init; }
}
