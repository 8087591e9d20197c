using System.CommandLine;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Search;

namespace Nlns.Benchmark;

/// <summary>OR-Tools' routing solver as a peer: a savings start and guided local search, on a native matrix so that no callback slows it.</summary>
internal static class OrToolsPeer
{
    public static Command Create()
    {
        Argument<string> instance = new("INSTANCE"), solution = new("SOLUTION");
        Argument<double> seconds = new("SECONDS");
        return new Command("or-tools", "Solve a CVRP of rounded distances with OR-Tools.").With(line =>
        {
            Instance problem = Instance.Read(line.GetRequiredValue(instance));
            Files.Write(line.GetRequiredValue(solution), PlanWriter.Sol(problem, Plans.Checked(problem, Solve(problem, line.GetValue(seconds)))));
            return ExitCode.Done;
        }, instance, solution, seconds);
    }

    private static Tour[] Solve(Instance instance, double seconds)
    {
        if (instance is not { Metric: Metric.Rounded, Split: false, MaxRouteLength: null }) throw new InputException("this peer takes only plain CVRP with rounded distances");
        int vehicles = instance.Vehicles ?? (int)(1.15 * instance.Cargo.FewestVehicles) + 3;
        int[] nodes = [.. Enumerable.Range(0, instance.NodeCount)];
        using var indices = new RoutingIndexManager(instance.NodeCount, vehicles, 0);
        using var routing = new RoutingModel(indices);
        routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(Array.ConvertAll(nodes, from => Array.ConvertAll(nodes, to => (long)instance.Distance(from, to)))));
        routing.AddDimension(routing.RegisterUnaryTransitVector(instance.Cargo.Demands), 0, instance.Cargo.Capacity, true, "load");

        RoutingSearchParameters search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.Savings;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        Assignment found = routing.SolveWithParameters(search) ?? throw new NoSolutionException("OR-Tools found no solution");
        return [.. Enumerable.Range(0, vehicles).Select(vehicle => new Tour([.. Visits(routing.Start(vehicle))])).Where(tour => tour.Customers.Length > 0)];

        IEnumerable<int> Visits(long index)
        {
            while (!routing.IsEnd(index = found.Value(routing.NextVar(index)))) yield return indices.IndexToNode(index);
        }
    }
}
