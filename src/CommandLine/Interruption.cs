using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Nlns.CommandLine;

/// <summary>While it lives, Ctrl+C, SIGTERM and SIGHUP ask the work to finish instead of ending the process.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>
    /// Supervisors often send two signals at once. One that comes this much later means that the work is stuck.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly Stopwatch sinceFirst = new();
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, Handle));

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations)
            registration.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        sinceFirst.Start();
        context.Cancel = sinceFirst.Elapsed < Patience;
        source.Cancel();
    }
}
