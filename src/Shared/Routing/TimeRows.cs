using System.Runtime.CompilerServices;

namespace Nlns.Routing;

/// <summary>Time segments in single precision, with a row for each part, so that a vector reads many at once.</summary>
internal sealed class TimeRows(int length)
{
    public float[] Durations { get; } = new float[length];
    public float[] TimeWarps { get; } = new float[length];
    public float[] Earliest { get; } = new float[length];
    public float[] Latest { get; } = new float[length];

    public TimeSegment this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Durations[index], TimeWarps[index], Earliest[index], Latest[index]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Durations[index] = (float)value.Duration;
            TimeWarps[index] = (float)value.TimeWarp;
            Earliest[index] = (float)value.Earliest;
            Latest[index] = (float)value.Latest;
        }
    }
}
