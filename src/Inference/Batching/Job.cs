using Nlns.Search;

namespace Nlns.Inference.Batching;

/// <summary>An instance that is still to be solved.</summary>
internal sealed record Job(Instance Instance, Method Method, Plan? Initial);
