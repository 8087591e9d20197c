using System.Diagnostics;

namespace Nlns.CommandLine;

/// <summary>
/// Standard error: one line that rewrites itself on a terminal, and a plain line now and then in a pipe.
/// </summary>
internal static class ProgressLine
{
    private const string EraseLine = "\r\e[K";
    private const int UsualWidth = 80;

    private static readonly bool IsLive =
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(IsLive ? 0.1 : 2);
    private static readonly Lock Gate = new();
    private static long lastShown;
    private static bool isOpen;

    /// <summary>Whether only warnings and errors are wanted.</summary>
    public static bool IsQuiet { get; set; }

    /// <summary>Writes a line that stays, unless the user wants quiet.</summary>
    public static void Inform(string message)
    {
        if (!IsQuiet)
            Say(message);
    }

    public static void Show(string status)
    {
        if (IsQuiet)
            return;

        lock (Gate)
        {
            if (lastShown != 0 && Stopwatch.GetElapsedTime(lastShown) < Interval)
                return;
            lastShown = Stopwatch.GetTimestamp();
            isOpen = IsLive;

            // A line that wraps could not be erased.
            Write(IsLive ? EraseLine + status[..Math.Min(status.Length, UsualWidth - 1)] : status + "\n");
        }
    }

    /// <summary>A line that stays.</summary>
    public static void Say(string message)
    {
        lock (Gate)
        {
            Clear();
            Write(message + "\n");
        }
    }

    public static void Warn(IEnumerable<string> warnings, string? subject = null)
    {
        foreach (string warning in warnings)
            Say(subject is null ? $"warning: {warning}" : $"warning: {subject}: {warning}");
    }

    public static void Clear()
    {
        lock (Gate)
        {
            if (isOpen)
                Write(EraseLine);
            isOpen = false;
        }
    }

    private static void Write(string text)
    {
        try
        {
            Console.Error.Write(text);
        }
        catch (IOException)
        {
            // After a hang-up the terminal is gone, and the results must still be saved.
        }
    }
}
