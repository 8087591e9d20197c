namespace Nlns.Data;

/// <summary>A break as the estimates read it.</summary>
internal readonly record struct TimedBreak(StartWindow Window, float Duration)
{
    /// <summary>
    /// The estimates see this many breaks of a vehicle. Any further ones are left to the exact timetable.
    /// </summary>
    public const int Most = 3;
}
