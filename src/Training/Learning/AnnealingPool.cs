using Nlns.Data;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Annealing;
using Nlns.Search.Starts;

namespace Nlns.Training.Learning;

/// <summary>
/// Solutions as good as those that the search will meet: the classic operator keeps each moving at a temperature of its
/// own. Threads may advance different members at once.
/// </summary>
internal sealed class AnnealingPool(InstanceSource instances, int size)
{
    /// <summary>Between two uses of a member. More make its uses less alike, and take longer.</summary>
    private const int RepairsPerUse = 32;

    /// <summary>A new member is first annealed for as long as this many uses would.</summary>
    private const int WarmUpUses = 400;

    private const int PenaltyUpdateRate = 2;

    // In mean edges: the temperatures at which a search spends its time.
    private const double Coldest = 0.04;
    private const double Hottest = 0.4;

    /// <summary>A member is null until it is first advanced.</summary>
    private readonly List<Member?> members = [];

    /// <summary>
    /// The number of a member to advance. The pool grows as training goes on, so that a short run is not spent on it.
    /// </summary>
    public int Pick(Rng rng)
    {
        bool grows = members.Count == 0 || (members.Count < size && rng.Below(members.Count) == 0);
        if (!grows)
            return rng.Below(members.Count);
        members.Add(null);
        return members.Count - 1;
    }

    public Solution Advance(int number, Operator classic, Rng rng)
    {
        members[number] ??= Create(number, classic, rng);
        Member member = members[number]!;

        // Laid out afresh, as it would be from a checkpoint, so that a resumed training repeats an unbroken one.
        member.Solution.Load(member.Solution.ToRoutes());
        member.Solution.MeanEdgeCost = member.MeanEdge;
        Anneal(member, member.Temperature, classic, rng);
        return member.Solution;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(members.Count);
        foreach (Member member in members.Cast<Member>())
        {
            writer.WriteRoutes(member.Solution.ToRoutes(), member.Solution.Data.Instance);
            writer.Write(member.MeanEdge);
            writer.Write(member.Temperature);
            writer.Write((double)member.Solution.Evaluator.LoadPenalty);
            writer.Write((double)member.Solution.Evaluator.DurationPenalty);
            writer.Write(member.Penalties.ViolatedFor.Load);
            writer.Write(member.Penalties.ViolatedFor.Duration);
            writer.Write(member.Solution.WindowStart);
        }
    }

    public void Load(BinaryReader reader)
    {
        int count = reader.ReadInt32();
        for (int number = 0; number < count; number++)
        {
            var data = new ProblemData(instances[number]);
            var solution = new Solution(data, reader.ReadRoutes(data.Instance, data.Fleet?.Types));
            var member = new Member(solution, MeanEdge: reader.ReadDouble(), Temperature: reader.ReadDouble());
            solution.Evaluator = member.Penalties.Initial with
            {
                LoadPenalty = (float)reader.ReadDouble(),
                DurationPenalty = (float)reader.ReadDouble(),
            };
            member.Penalties.ViolatedFor = (Load: reader.ReadDouble(), Duration: reader.ReadDouble());
            solution.WindowStart = reader.ReadInt32();
            members.Add(member);
        }
    }

    private static void Anneal(Member member, double temperature, Operator classic, Rng rng)
    {
        for (int repair = 0; repair < RepairsPerUse; repair++)
            classic.Apply([member.Solution], temperature, rng);
        member.Penalties.Update(member.Solution, RepairsPerUse);
    }

    private Member Create(int number, Operator classic, Rng rng)
    {
        var data = new ProblemData(instances[number]);
        RouteSnapshot[] start = UsualStart.For(data);
        double meanEdge = EdgeLengths.Of(data, start).Mean;
        var member = new Member(
            new Solution(data, start) { MeanEdgeCost = meanEdge },
            meanEdge,
            meanEdge * rng.LogUniform(Coldest, Hottest)
        );
        member.Solution.Evaluator = member.Penalties.Initial;
        var cooling = new Cooling(meanEdge * Hottest, member.Temperature);
        for (int use = 0; use < WarmUpUses; use++)
            Anneal(member, cooling.At((double)use / WarmUpUses), classic, rng);
        return member;
    }

    private sealed record Member(Solution Solution, double MeanEdge, double Temperature)
    {
        public PenaltyManager Penalties { get; } = new(Solution.Data, MeanEdge, PenaltyUpdateRate);
    }
}
