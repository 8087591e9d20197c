using Nlns.Data;

namespace Nlns.Routing.Slack;

/// <summary>
/// The state of a clock at each position of a route, with a row for each number of breaks that it has passed.
/// </summary>
internal sealed class ClockRows
{
    /// <summary>The lateness of a number of breaks that no timetable has passed yet.</summary>
    public const float Unreached = 1e12f;

    public ClockRows(int breaks, int length)
    {
        Times = [.. Enumerable.Range(0, breaks + 1).Select(_ => new float[length])];
        Lateness = [.. Enumerable.Range(0, breaks + 1).Select(_ => new float[length])];
    }

    public float[][] Times { get; }

    public float[][] Lateness { get; }

    /// <param name="passed">The number of breaks that lie behind.</param>
    /// <param name="position">A route's start or end.</param>
    /// <param name="time">
    /// The clock's first time, which is infinite if it cannot begin with so many breaks behind it.
    /// </param>
    public void Begin(int passed, int position, double time)
    {
        bool isPossible = time < double.PositiveInfinity;
        Times[passed][position] = isPossible ? (float)Math.Max(time, -StartWindow.Never) : 0;
        Lateness[passed][position] = isPossible ? 0 : Unreached;
    }
}
