using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Plain.Insertion;
using Nlns.Repair.Plain.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain;

/// <summary>
/// Greedy insertion after any destroy: one try with blinks (Christiaens and Vanden Berghe, 2020), or many at once.
/// </summary>
internal sealed class ClassicOperator<V> : Operator
    where V : struct, ILanes<V>
{
    private readonly IDestroy destroy;
    private readonly Removal removal = new();
    private readonly Move move = new();
    private readonly CandidateRoutes candidates;
    private readonly InsertionOrder<V> order = new();
    private readonly Insertion<V> insertion = new();
    private readonly SplitInsertion<V> splitInsertion;
    private readonly MultiStartInsertion<V>? multiStart;

    public ClassicOperator(string name, IDestroy destroy, bool makesManyTries)
        : base(name, learned: false)
    {
        this.destroy = destroy;
        candidates = new CandidateRoutes(move);
        splitInsertion = new SplitInsertion<V>(insertion, candidates, move);
        multiStart = makesManyTries ? new MultiStartInsertion<V>(candidates, move) : null;
    }

    public override Rules Handled => Rules.SplitDelivery | Rules.DurationLimits;

    [MethodImpl(Hot.Loop)]
    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        foreach (Solution solution in solutions)
        {
            Calls++;
            removal.Begin(solution);
            destroy.Choose(removal, rng);
            float threshold = DrawThreshold(temperature, rng);
            bool isRepaired =
                multiStart is not null && MultiStartInsertion<V>.Suits(removal)
                    ? multiStart.TryRepair(removal, threshold, temperature, rng)
                    : TryRepair(solution, threshold, rng);
            if (isRepaired)
                CommitIfWithin(move, threshold);
        }
    }

    /// <summary>Builds the move, and gives up as soon as its cost passes the threshold.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryRepair(Solution solution, float threshold, Rng rng)
    {
        double change = candidates.Begin(removal, rng);
        double allowance = threshold - change;
        order.Arrange(solution.Data, removal.Customers, rng);
        foreach (int customer in removal.Customers)
        {
            float cost = solution.Data.Split
                ? splitInsertion.Insert(solution, customer, removal.DemandOf(customer), rng)
                : Insert(solution, customer, (float)allowance, rng);
            change += cost;
            allowance -= cost;
            if (allowance < 0)
                return false;
        }
        if (solution.Evaluator.PartLoadPenalty == 0)
            move.AssertChange(change);
        return true;
    }

    /// <summary>
    /// Returns the penalised cost of the cheapest insertion, or infinity if none is within the allowance.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private float Insert(Solution solution, int customer, float allowance, Rng rng)
    {
        ProblemData data = solution.Data;
        long demand = data.Demands[customer];
        float limit = MathF.BitIncrement(allowance);
        InsertionPoint best = insertion.Cheapest(
            solution,
            candidates.Routes,
            removal.CutRoutes.Length,
            customer,
            demand,
            limit,
            rng
        );

        float ownRoute = data.RoundTrip(data.SoleVehicleType, customer);
        if (ownRoute < best.Cost && move.RouteCount < solution.MaxRoutes)
        {
            candidates.Open(data.SoleVehicleType).InsertAfter(0, customer, demand);
            return ownRoute;
        }
        if (!best.Exists)
            return float.PositiveInfinity;
        candidates.Edit(best.Candidate).InsertAfter(best.Position, customer, demand);
        return best.Cost;
    }
}
