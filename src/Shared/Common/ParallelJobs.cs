using System.Runtime.ExceptionServices;

namespace Nlns.Common;

/// <summary>Long jobs that must all run at once, which the thread pool does not promise.</summary>
internal static class ParallelJobs
{
    /// <summary>Runs a job for each index on a thread of its own. A failure is thrown as it is.</summary>
    public static void Run(int threads, Action<int> job)
    {
        ExceptionDispatchInfo? failure = null;
        Thread[] helpers = [.. Enumerable.Range(1, threads - 1).Select(index => new Thread(() => Work(index)))];
        foreach (Thread helper in helpers)
            helper.Start();
        Work(0);
        foreach (Thread helper in helpers)
            helper.Join();
        failure?.Throw();

        void Work(int index)
        {
            try
            {
                job(index);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
