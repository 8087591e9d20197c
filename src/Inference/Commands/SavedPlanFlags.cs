using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Servers;

namespace Nlns.Inference.Commands;

/// <summary>The arguments and options of the commands that read an instance and a plan for it.</summary>
internal sealed class SavedPlanFlags
{
    private readonly Argument<string> instanceFile = InstanceFlags.File();
    private readonly Argument<string> planFile = new("SOLUTION")
    {
        Description = "A plan as a workbook or as CSV, JSON, .sol or DIMACS, or an answer of VROOM.",
    };
    private readonly ReadingFlags reading = new();
    private readonly RoadFlags roads = new();

    public Symbol[] All => [instanceFile, planFile, .. reading.All, .. roads.All];

    public OsrmServer? OpenServer(ParseResult line) => roads.Open(line, CancellationToken.None);

    public (Instance Instance, Plan Plan) Read(ParseResult line, OsrmServer? server)
    {
        Instance instance = reading.Read(
            line,
            line.GetRequiredValue(instanceFile),
            options => options with { RoadServer = server },
            CancellationToken.None
        );
        roads.Save(line, server, instance, line.GetRequiredValue(planFile));
        return (instance, Plan.Read(line.GetRequiredValue(planFile), instance));
    }
}
