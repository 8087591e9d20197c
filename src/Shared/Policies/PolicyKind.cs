namespace Nlns.Policies;

/// <summary>The feature schemas that a policy may read.</summary>
internal enum PolicyKind
{
    Compact,
    Attention,

    /// <summary>Directed links, for instances with a fleet. Its network is the compact one.</summary>
    Fleet,
}
