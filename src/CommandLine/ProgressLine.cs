using System.Diagnostics;

namespace Nlns.CommandLine;

/// <summary>Standard error: one line that rewrites itself on a terminal, and a plain line now and then in a pipe.</summary>
internal static class ProgressLine
{
    private const string EraseLine = "\r\e[K";
    private static readonly bool IsLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(IsLive ? 0.1 : 2);
    private static readonly Lock Gate = new();
    private static long lastShown;
    private static bool isOpen;

    public static void Show(string status)
    {
        lock (Gate)
        {
            if (lastShown != 0 && Stopwatch.GetElapsedTime(lastShown) < Interval) return;
            (lastShown, isOpen) = (Stopwatch.GetTimestamp(), IsLive);
            Console.Error.Write(IsLive ? EraseLine + status[..Math.Min(status.Length, Math.Max(Console.WindowWidth, 80) - 1)] : status + "\n");
        }
    }

    /// <summary>A line that stays.</summary>
    public static void Say(string message)
    {
        lock (Gate)
        {
            Clear();
            Console.Error.WriteLine(message);
        }
    }

    public static void Clear()
    {
        lock (Gate)
        {
            if (isOpen) Console.Error.Write(EraseLine);
            isOpen = false;
        }
    }
}
