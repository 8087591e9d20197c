namespace Nlns.Models;

/// <summary>The feature schemas that a policy may read. Each has a network of ours of the same name.</summary>
internal enum PolicyKind
{
    Compact,
    Attention,
}
