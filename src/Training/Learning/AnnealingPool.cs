using Nlns.Destroy;
using Nlns.Models;
using Nlns.Problem;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search;

namespace Nlns.Training.Learning;

/// <summary>Solutions as good as those that the search will meet: each is kept moving by the classic operator at a temperature of its own.</summary>
internal sealed class AnnealingPool(InstanceSource instances, int size, Rng rng)
{
    private const int MovesPerDraw = 32, FirstDraws = 400, PriceHaste = 2;

    /// <summary>In mean edges.</summary>
    private const double Coldest = 0.04, Hottest = 0.4;

    private readonly Operator classic = Kernels.Widest.Classic("classic", new DestroySpec(DestroyKind.Strings, 10));
    private readonly List<Member> members = [];

    private sealed record Member(Solution Solution, double MeanEdge, double Temperature)
    {
        public Tariff Tariff { get; } = new(Solution.Geometry, MeanEdge, PriceHaste);
    }

    // The pool fills as training goes on, so that a short run does not spend its time here.
    public Solution Draw()
    {
        if (members.Count == 0 || (members.Count < size && rng.Below(members.Count) == 0)) Enrol();
        Member member = rng.Pick(members);

        // Laid out afresh, as it would be from a checkpoint, so that a resumed training repeats an unbroken one.
        member.Solution.Load(member.Solution.ToTours());
        Move(member, member.Temperature);
        return member.Solution;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(members.Count);
        foreach (Member member in members)
        {
            var ((solution, meanEdge, temperature), tariff) = (member, member.Tariff);
            writer.WriteTours(solution.ToTours());
            foreach (double value in (double[])[meanEdge, temperature, solution.Prices.Load, solution.Prices.Length, tariff.ViolatedFor.Load, tariff.ViolatedFor.Length]) writer.Write(value);
            writer.Write(solution.WindowStart);
        }
    }

    public void Load(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); members.Count < count;)
        {
            Geometry geometry = NextGeometry();
            members.Add(new(new Solution(geometry, reader.ReadTours(geometry.Instance)), reader.ReadDouble(), reader.ReadDouble()));
            members[^1].Solution.Prices = members[^1].Tariff.First with { Load = (float)reader.ReadDouble(), Length = (float)reader.ReadDouble() };
            members[^1].Tariff.ViolatedFor = (reader.ReadDouble(), reader.ReadDouble());
            members[^1].Solution.WindowStart = reader.ReadInt32();
        }
    }

    private Geometry NextGeometry() => new(instances[members.Count] with { Vehicles = null });

    private void Enrol()
    {
        Geometry geometry = NextGeometry();
        Tour[] start = SavingsStart.Build(geometry);
        double meanEdge = AnnealSearch.MeanEdge(geometry, start);
        var member = new Member(new Solution(geometry, start), meanEdge, meanEdge * rng.LogUniform(Coldest, Hottest));
        member.Solution.Prices = member.Tariff.First;
        var cooling = new Cooling(meanEdge * Hottest, member.Temperature);
        for (int draw = 0; draw < FirstDraws; draw++) Move(member, cooling.At((double)draw / FirstDraws));
        members.Add(member);
    }

    private void Move(Member member, double temperature)
    {
        for (int move = 0; move < MovesPerDraw; move++) classic.Apply([member.Solution], temperature, rng);
        member.Tariff.Adjust(member.Solution, MovesPerDraw);
    }
}
