using Nlns.Repair;

namespace Nlns.Search;

/// <summary>A thread's own operators and random stream.</summary>
internal sealed record Worker(Operator[] Operators, Rng Rng);
