using System.Text;
using Nlns.Formats.Plans;
using Nlns.Formats.Vroom;
using Nlns.Pictures;
using Nlns.Policies;

namespace Nlns.Inference.Runs;

/// <summary>What a run has come to.</summary>
/// <param name="Instance">The problem.</param>
/// <param name="Plan">The best plan, with its statistics.</param>
/// <param name="Engine">What ran the models.</param>
internal sealed record SolveResult(Instance Instance, Plan Plan, IEngine Engine)
{
    public PlanStatistics Statistics => Plan.Statistics!;

    /// <summary>The best cost against time.</summary>
    public IReadOnlyList<(double Seconds, double Cost)> History { get; init; } = [];

    /// <summary>How long each phase of the run took, under VROOM's name for it.</summary>
    public (string Phase, TimeSpan Time)[] Phases { get; init; } = [];

    /// <summary>Returns the plan in a format. JSON and VROOM's answer also tell how the run went.</summary>
    public byte[] In(PlanFormat format, TileServer? tiles = null) =>
        format switch
        {
            PlanFormat.Json => Encoding.UTF8.GetBytes(ResultJson.Of(this) + "\n"),
            PlanFormat.Vroom => Encoding.UTF8.GetBytes(VroomAnswer.Write(Instance, Plan, Phases) + "\n"),
            _ => PlanWriter.Write(format, Instance, Plan, tiles),
        };
}
