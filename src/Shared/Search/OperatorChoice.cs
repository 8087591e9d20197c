namespace Nlns;

/// <summary>Which repairs take part in a search.</summary>
public enum OperatorChoice
{
    /// <summary>The learned ones and the classic one.</summary>
    All,

    /// <summary>Only the policies of the model set.</summary>
    Learned,

    /// <summary>Only greedy insertion.</summary>
    Classic,
}
