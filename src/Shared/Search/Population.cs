using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Several annealed solutions that are crossed and annealed again, briefly and cool. The crowded and the dear die first.</summary>
internal sealed class Population(Run run, Annealer[] annealers, double meanEdge, double effort)
{
    private static readonly double MinEffort = Knob.Get("POPMIN", 1e18), SizeFactor = Knob.Get("POPSIZE", 0.06), FoundingShare = Knob.Get("FOUND", 0.4), ChildEffort = Knob.Get("CHILD", 200),
        ChildHot = Knob.Get("CHOT", 0.2), ChildCold = Knob.Get("CCOLD", 0.03), Spacing = Knob.Get("SPACE", 0.1);
    private readonly List<Member> members = [];
    private readonly int size = SizeFor(effort);

    private sealed record Member(TourSet Solution, int[] Next, int[] Previous)
    {
        /// <summary>The share of customers that have a neighbour here which they lack in the other.</summary>
        public double DistanceTo(Member other)
        {
            int broken = 0;
            for (int customer = 1; customer < Next.Length; customer++)
                if (Next[customer] != other.Next[customer] && Next[customer] != other.Previous[customer]) broken++;
            return (double)broken / (Next.Length - 1);
        }
    }

    public static int SizeFor(double effort) => effort < MinEffort ? 1 : (int)Math.Clamp(SizeFactor * Math.Sqrt(effort), 2, 100);

    public void Evolve(Tour[] start, Func<double, Cooling> coolingFor)
    {
        int rounds = (size + annealers.Length - 1) / annealers.Length;
        Cooling founding = coolingFor(effort * FoundingShare / (rounds * annealers.Length));
        for (int round = 0; (round < rounds || members.Count == 0) && !run.Budget.IsSpent; round++) Breed(_ => start, FoundingShare / rounds, founding);
        while (!run.Budget.IsSpent) Breed(Child, ChildEffort * annealers.Length / effort, new Cooling(ChildHot * meanEdge, ChildCold * meanEdge));
    }

    private Tour[] Child(Rng rng)
    {
        int donor = rng.Below(members.Count), receiver = (donor + rng.Between(1, Math.Max(1, members.Count - 1))) % members.Count;
        return Crossover.Graft(run.Geometry, members[donor].Solution.Tours, members[receiver].Solution.Tours, rng);
    }

    private void Breed(Func<Rng, Tour[]> conceive, double share, Cooling cooling)
    {
        Stint stint = run.Budget.Take(share, annealers.Length);
        int vehicles = run.Geometry.Instance.Vehicles ?? int.MaxValue;
        foreach (Annealed result in run.Crew.Run(index => annealers[index].Anneal(conceive(run.Crew.Workers[index].Rng), vehicles, stint, cooling)))
        {
            run.Budget.Spend(result.Iterations);
            run.Offer(result.Best);
            run.Glean(result.Last);
            if (result.Best is not null) Admit(members.Count < size || Knob.Get("MERGE", 1) == 0 ? result.Best : Polish(result));
        }
        run.Report();
        if (Knob.Get("DEBUG", 0) > 0 && run.Crew.Rng.Below(20) == 0 && members.Count > 1) Console.Error.WriteLine($"DBG {run.Budget.Progress:0.00} best {run.Best?.Length} mean {members.Average(m => m.Solution.Length):0} dist {members.Skip(1).Average(members[0].DistanceTo):0.00} admitted {admitted}/{tried}");
    }
    private int admitted, tried;

    // The child wins back from its nearest relative what the annealing lost.
    private TourSet Polish(Annealed child)
    {
        Member described = Describe(child.Best!);
        return Splice.BestOfBoth(run.Geometry, Splice.BestOfBoth(run.Geometry, child.Best!, child.Last), members.MinBy(described.DistanceTo)!.Solution.Tours);
    }

    // The least spacing shrinks to nothing over the run, so the population first explores and then converges.
    private void Admit(TourSet solution)
    {
        Member newcomer = Describe(solution);
        tried++;
        double spacing = Spacing * (1 - run.Budget.Progress) / (1 - FoundingShare);
        Member[] close = members.Count < size ? [] : [.. members.Where(member => member.DistanceTo(newcomer) <= spacing)];
        if (close.Any(member => member.Solution.Length <= solution.Length)) return;
        members.Add(newcomer);
        if (members.Count > size) members.Remove((close.Length > 0 ? close : [.. members]).MaxBy(member => member.Solution.Length)!);
        if (members.Contains(newcomer)) admitted++;
    }

    private Member Describe(TourSet solution)
    {
        int[] next = new int[run.Geometry.NodeCount], previous = new int[run.Geometry.NodeCount];
        foreach (int[] customers in solution.Tours.Select(tour => tour.Customers))
            for (int index = 1; index < customers.Length; index++) (next[customers[index - 1]], previous[customers[index]]) = (customers[index], customers[index - 1]);
        return new(solution, next, previous);
    }
}
