using System.CommandLine;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Nlns.CommandLine;
using Nlns.Model;

namespace Nlns.Benchmark;

/// <summary>
/// OR-Tools' routing solver as a peer: savings and guided local search, on a matrix so that no callback slows it.
/// </summary>
internal static class OrToolsPeer
{
    // It needs a fleet. Too small a one can leave it without a start, and too large a one slows it.
    private const double FleetFactor = 1.15;
    private const int SpareVehicles = 3;

    public static Command Create()
    {
        var instanceFile = new Argument<string>("INSTANCE");
        var solutionFile = new Argument<string>("SOLUTION");
        var seconds = new Argument<double>("SECONDS");
        return new Command("or-tools", "Solve a benchmark's CVRP or fleet with OR-Tools.").With(
            Run,
            instanceFile,
            solutionFile,
            seconds
        );

        int Run(ParseResult line)
        {
            Instance instance = Instance.Read(line.GetRequiredValue(instanceFile));
            Outputs.Require([line.GetValue(solutionFile)], [instance.Source]);
            Solve(instance, line.GetValue(seconds)).Write(line.GetRequiredValue(solutionFile), instance);
            return ExitCode.Done;
        }
    }

    private static Plan Solve(Instance instance, double seconds)
    {
        if (!instance.IsPlain)
        {
            using var model = new OrToolsFleet(instance);
            return model.Solve(seconds);
        }
        if (instance is not { Metric: Metric.Rounded, Split: false, MaxRouteLength: null })
            throw new InputException("this peer takes only plain CVRP with rounded distances");
        int vehicles = instance.Vehicles ?? (int)(FleetFactor * instance.Loads.FewestRoutes) + SpareVehicles;
        int[] nodes = [.. Enumerable.Range(0, instance.NodeCount)];
        long[][] matrix = Array.ConvertAll(nodes, from =>
            Array.ConvertAll(nodes, to => (long)instance.Distance(from, to))
        );

        using var indices = new RoutingIndexManager(instance.NodeCount, vehicles, Instance.Depot);
        using var routing = new RoutingModel(indices);
        routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(matrix));
        routing.AddDimension(
            routing.RegisterUnaryTransitVector(instance.Loads.Demands),
            0,
            instance.Loads.Capacity,
            true,
            "load"
        );

        RoutingSearchParameters search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.Savings;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        Assignment found = routing.SolveWithParameters(search)
            ?? throw new NoSolutionException("OR-Tools found no solution");
        return Plan.FromRoutes(instance, Enumerable.Range(0, vehicles).Select(RouteOf).Where(route => route.Count > 0));

        List<int> RouteOf(int vehicle)
        {
            List<int> numbers = [];
            for (long index = Next(routing.Start(vehicle)); !routing.IsEnd(index); index = Next(index))
                numbers.Add(instance.NumberOf(indices.IndexToNode(index)));
            return numbers;
        }

        long Next(long index) => found.Value(routing.NextVar(index));
    }
}
