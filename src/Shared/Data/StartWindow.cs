using System.Runtime.CompilerServices;

namespace Nlns.Data;

/// <summary>
/// When something may start, in single precision for the estimates. Of the gaps between several windows it keeps the
/// widest.
/// </summary>
/// <param name="Opens">The first moment.</param>
/// <param name="Closes">The last moment, with a tolerance.</param>
/// <param name="GapBegins">A start after this has to wait for the end of the gap.</param>
/// <param name="GapEnds">The first moment after the gap.</param>
internal readonly record struct StartWindow(float Opens, float Closes, float GapBegins, float GapEnds)
{
    /// <summary>Stands for "never", since infinity less itself is no number.</summary>
    public const float Never = 1e15f;

    /// <summary>The most windows that it holds exactly.</summary>
    public const int MostWindows = 2;

    /// <param name="windows">The windows in the order in which they open. With none, any time will do.</param>
    /// <param name="tolerance">A smaller lateness is only rounding.</param>
    public static StartWindow Of(TimeWindow[] windows, double tolerance)
    {
        if (windows.Length == 0)
            return new StartWindow(-Never, Never, Never, Never);
        (double Begins, double Ends) gap = (Never, Never);
        double closes = windows[0].Closes;
        foreach (TimeWindow window in windows)
        {
            if (window.Opens - closes > gap.Ends - gap.Begins)
                gap = (closes + tolerance, window.Opens);
            closes = Math.Max(closes, window.Closes);
        }
        return new StartWindow(
            (float)windows[0].Opens,
            (float)Math.Min(closes + tolerance, Never),
            (float)gap.Begins,
            (float)gap.Ends
        );
    }

    /// <summary>
    /// Returns the window for the end of some work, on a clock that runs backwards and so shows negated times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StartWindow Mirrored(float work) => new(-Closes - work, -Opens - work, -GapEnds - work, -GapBegins - work);
}
