using System.Runtime.CompilerServices;

namespace Nlns.Training.Learning;

/// <summary>
/// Keeps finalizers from running until it is disposed. TorchSharp does not keep a scalar argument alive during a call,
/// so a collection that another thread causes could free it while libtorch reads it.
/// </summary>
internal sealed class FinalizerPause : IDisposable
{
    /// <summary>Another pause in this process may hold the finalizer thread already.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource begun = new();
    private readonly TaskCompletionSource ended = new();

    public FinalizerPause()
    {
        DropBlocker();
        GC.Collect(0);
        begun.Task.Wait(LongestWait);
    }

    public void Dispose() => ended.TrySetResult();

    // In a method of its own, so that no reference to it is left on the stack.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DropBlocker() => GC.KeepAlive(new Blocker(this));

    /// <summary>There is one finalizer thread, and this occupies it.</summary>
    private sealed class Blocker(FinalizerPause pause)
    {
        ~Blocker()
        {
            pause.begun.SetResult();
            pause.ended.Task.Wait();
        }
    }
}
