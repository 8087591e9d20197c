namespace Nlns;

/// <summary>
/// The instance is well formed, but it has no feasible solution or the search found none in its time.
/// </summary>
public sealed class NoSolutionException : Exception
{
    internal NoSolutionException(string message)
        : base(message) { }
}
