using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>What a route asks of the vehicle's time at each position, in rows that a vector reads.</summary>
internal sealed class CallRows(int length)
{
    private readonly float[] opens = new float[length];
    private readonly float[] closes = new float[length];
    private readonly float[] gapBegins = new float[length];
    private readonly float[] gapEnds = new float[length];

    /// <summary>How long the visit or the reload takes.</summary>
    public float[] Work { get; } = new float[length];

    /// <summary>How long the leg takes that leaves the position.</summary>
    public float[] Travel { get; } = new float[length];

    /// <summary>The driving and the work from the route's start until the vehicle leaves the position.</summary>
    public float[] Elapsed { get; } = new float[length];

    public StartWindow this[int position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(opens[position], closes[position], gapBegins[position], gapEnds[position]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            opens[position] = value.Opens;
            closes[position] = value.Closes;
            gapBegins[position] = value.GapBegins;
            gapEnds[position] = value.GapEnds;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowLanes<V> WindowsFrom<V>(int position)
        where V : struct, ILanes<V> =>
        new(
            V.Load(ref opens.First(), position),
            V.Load(ref closes.First(), position),
            V.Load(ref gapBegins.First(), position),
            V.Load(ref gapEnds.First(), position)
        );
}
