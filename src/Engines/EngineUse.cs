using System.Diagnostics;

namespace Nlns.Engines;

/// <summary>How full an engine's batches were, and how long it took over them.</summary>
internal sealed class EngineUse
{
    private readonly Lock gate = new();
    private long calls;
    private long decisions;

    public int LargestBatch { get; private set; }
    public double MeanBatch => calls == 0 ? 0 : (double)decisions / calls;

    /// <summary>Summed over the threads.</summary>
    public double Seconds { get; private set; }

    public void Record(int batch, long startedAt)
    {
        lock (gate)
        {
            calls++;
            decisions += batch;
            LargestBatch = Math.Max(LargestBatch, batch);
            Seconds += Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        }
    }
}
