namespace Nlns.Tests.Support;

/// <summary>The optimum of a tiny instance, by trying every plan. It shares nothing with the solver.</summary>
internal sealed class Enumeration(double[,] distances, decimal[] demands, decimal capacity)
{
    private readonly bool[] isServed = new bool[demands.Length + 1];
    private double best = double.PositiveInfinity;

    public int Vehicles { get; init; } = int.MaxValue;
    public double MaxRouteLength { get; init; } = double.PositiveInfinity;

    /// <summary>Infinite if there is no plan.</summary>
    public double Optimum()
    {
        Extend(new PartialPlan(Last: 0, Served: 0, Routes: 1, Load: 0, RouteLength: 0, Cost: 0));
        return best;
    }

    private void Extend(PartialPlan plan)
    {
        if (plan.Cost >= best || plan.Load > capacity || plan.Routes > Vehicles)
            return;
        double home = distances[plan.Last, 0];
        if (plan.Last != 0 && plan.RouteLength + home <= MaxRouteLength)
        {
            if (plan.Served == demands.Length)
                best = Math.Min(best, plan.Cost + home);
            else
                Extend(new PartialPlan(0, plan.Served, plan.Routes + 1, 0, 0, plan.Cost + home));
        }
        for (int next = 1; next <= demands.Length; next++)
        {
            if (isServed[next])
                continue;
            double leg = distances[plan.Last, next];
            isServed[next] = true;
            Extend(
                new PartialPlan(
                    next,
                    plan.Served + 1,
                    plan.Routes,
                    plan.Load + demands[next - 1],
                    plan.RouteLength + leg,
                    plan.Cost + leg
                )
            );
            isServed[next] = false;
        }
    }

    private readonly record struct PartialPlan(
        int Last,
        int Served,
        int Routes,
        decimal Load,
        double RouteLength,
        double Cost
    );
}
