using System.Diagnostics;
using Nlns.CommandLine;
using Nlns.Training.Comparing;

namespace Nlns.Training.Tuning;

/// <summary>
/// Fits the settings by an evolution strategy with mirrored samples (Salimans et al., 2017). Each pair of runs solves
/// one day with one seed, a random step to either side of the present point, and the point moves towards the better
/// one.
/// </summary>
internal sealed class SettingsFit(SettingsSpace space, Instance[] days, SetComparison comparison, FitState start)
{
    /// <summary>
    /// The point moves this many spreads over the root of the number of pairs. Longer steps go farther, and drift more.
    /// </summary>
    private const double Reach = 0.9;
    private const double LongestStep = 0.1;

    /// <summary>
    /// One lucky run must not throw the point off, so a change counts as at most this many usual ones.
    /// </summary>
    private const double LargestChange = 2;

    /// <summary>
    /// Each step also takes the point back towards where it began by this share of the step, so that a setting without
    /// effect stays there.
    /// </summary>
    private const double Pull = 0.06;

    private readonly Lock gate = new();
    private FitState state = start;
    private int begun = start.Pairs;

    /// <summary>Goes on until so many seconds are used up, those of earlier runs included.</summary>
    /// <param name="seconds">The time for the whole fit.</param>
    /// <param name="stream">Tells the random numbers of this shard from the others'.</param>
    /// <param name="save">Takes the state after each pair.</param>
    /// <param name="cancellation">Ends the fit, and drops the runs that are under way.</param>
    public FitState Run(double seconds, ulong stream, Action<FitState> save, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        double before = state.Seconds;
        double pairSeconds = 2 * comparison.SecondsPerCustomer * days.Average(day => day.CustomerCount);
        double step = Math.Min(LongestStep, Reach / Math.Sqrt(seconds * comparison.Options.Threads / pairSeconds));
        comparison.WarmUp(days[0], new Entrant(space.At(state.Point)));
        ParallelJobs.Run(comparison.Options.Threads, _ =>
        {
            while (Spent() < seconds && !cancellation.IsCancellationRequested)
            {
                int pair = Interlocked.Increment(ref begun);
                var (direction, change) = TryPair(
                    days[pair % days.Length],
                    new Rng(stream + (ulong)pair).Fork(),
                    cancellation
                );
                lock (gate)
                {
                    if (cancellation.IsCancellationRequested)
                        return;
                    state = Moved(direction, change, step) with { Seconds = Spent() };
                    save(state);
                    ProgressLine.Show($"fitting  {Math.Min(1, state.Seconds / seconds):P0}  {2 * state.Pairs} runs");
                }
            }
        });
        ProgressLine.Clear();
        return state with { IsFinished = !cancellation.IsCancellationRequested };

        double Spent() => before + clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// Returns a random direction, and by how many percent a step along it is worse than a step against it.
    /// </summary>
    private (double[] Direction, double Change) TryPair(Instance day, Rng rng, CancellationToken cancellation)
    {
        double[] point = state.Point;
        double[] direction = Array.ConvertAll(point, _ => rng.Chance(0.5) ? 1.0 : -1);
        long seed = rng.Below(int.MaxValue);
        return (direction, ScoreAt(+1).ChangeFrom(ScoreAt(-1)));

        Score ScoreAt(int side)
        {
            var entrant = new Entrant(space.At([.. point.Zip(direction, (value, step) => value + side * step)]));
            return SetComparison.Solve(day, comparison.OptionsFor(day, entrant) with { Seed = seed }, cancellation);
        }
    }

    private FitState Moved(double[] direction, double change, double step)
    {
        int pairs = state.Pairs + 1;
        double usual = state.UsualChange + (Math.Abs(change) - state.UsualChange) / Math.Min(pairs, 30);
        double gain = usual > 0 ? Math.Clamp(-change / usual, -LargestChange, LargestChange) : 0;
        double[] point = [.. state.Point.Zip(direction, (value, sign) => value + step * (gain * sign - Pull * value))];

        // With this weight the mean counts each point by the square of its number.
        double weight = 3.0 / (pairs + 2);
        return state with
        {
            Pairs = pairs,
            UsualChange = usual,
            Point = point,
            Mean = [.. state.Mean.Zip(point, (mean, value) => mean + weight * (value - mean))],
        };
    }
}
