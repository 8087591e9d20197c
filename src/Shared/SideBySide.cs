using System.Runtime.ExceptionServices;

namespace Nlns;

internal static class SideBySide
{
    /// <summary>Runs a job for each index on a thread of its own, and returns the results in that order. A failure is thrown as it is.</summary>
    public static T[] Run<T>(int threads, Func<int, T> job)
    {
        var results = new T[threads];
        ExceptionDispatchInfo? failure = null;
        Thread[] helpers = [.. Enumerable.Range(1, threads - 1).Select(index => new Thread(() => Work(index)))];
        foreach (Thread helper in helpers) helper.Start();
        Work(0);
        foreach (Thread helper in helpers) helper.Join();
        failure?.Throw();
        return results;

        void Work(int index)
        {
            try
            {
                results[index] = job(index);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
