using System.Runtime.CompilerServices;
using Nlns.Training.Learning;

namespace Nlns.Tests.Training;

// A learner in another test would hold the finalizer thread too.
[CollectionDefinition(nameof(FinalizerPauseTests), DisableParallelization = true)]
[Collection(nameof(FinalizerPauseTests))]
public class FinalizerPauseTests
{
    [Fact]
    public void Nothing_is_finalized_until_the_pause_ends()
    {
        using var finalized = new ManualResetEventSlim();
        using (new FinalizerPause())
        {
            Drop(finalized);
            GC.Collect();
            Assert.False(finalized.Wait(TimeSpan.FromMilliseconds(200)));
        }
        Assert.True(finalized.Wait(TimeSpan.FromMinutes(1)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Drop(ManualResetEventSlim finalized) => GC.KeepAlive(new Witness(finalized));

    private sealed class Witness(ManualResetEventSlim finalized)
    {
        ~Witness() => finalized.Set();
    }
}
