using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Nlns.CommandLine;

/// <summary>While it lives, Ctrl+C and SIGTERM ask the work to finish instead of ending the process.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private readonly Stopwatch sinceFirst = new();
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations) registration.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        // Supervisors often send two at once. One that comes much later means that the work is stuck.
        sinceFirst.Start();
        context.Cancel = sinceFirst.Elapsed < Patience;
        source.Cancel();
    }
}
