using System.Diagnostics;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Formats.Input;
using Nlns.Inference.Servers;

namespace Nlns.Inference.Runs;

/// <summary>Answers a problem as VROOM does, for its command line and for its protocol.</summary>
internal static class VroomRun
{
    public const int InternalError = 1;
    public const int InputError = 2;
    public const int RoutingError = 3;

    public static int CodeOf(Exception error) =>
        error switch
        {
            ServerException => RoutingError,
            _ when Cli.CodeOf(error) == ExitCode.BadInput => InputError,
            _ => InternalError,
        };

    public static Instance Read(Stream problem, ReadOptions options, Routers routers)
    {
        Instance instance = InstanceReader.ReadOne(
            problem,
            options with
            {
                IsVroom = true,
                Routers = options.Routers ?? routers.For,
            }
        );
        routers.RequirePlacesNearRoads();
        return instance;
    }

    public static SolveResult Solve(SolveRequest request, Routers routers, CancellationToken cancellation)
    {
        SolveResult result = SolveRun.Run(request with { Waited = routers.Waited }, progress: null, cancellation);
        if (!request.Instance.FileDetails.Vroom!.Options.WantsGeometry)
            return result;

        long started = Stopwatch.GetTimestamp();
        Plan plan = routers.WithLines(result.Plan, request.Instance);
        return result with
        {
            Plan = plan,
            Phases = [.. result.Phases.SkipLast(1), ("routing", Stopwatch.GetElapsedTime(started))],
        };
    }
}
