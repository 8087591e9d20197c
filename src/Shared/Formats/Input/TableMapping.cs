namespace Nlns.Formats.Input;

/// <summary>A firm's choices for one table. Each is by the heading of a column.</summary>
internal sealed record TableMapping
{
    /// <summary>The unit of a column whose heading names none.</summary>
    public Dictionary<string, string> Units { get; init; } = [];

    /// <summary>What each of the firm's codes in a column stands for.</summary>
    public Dictionary<string, Dictionary<string, string>> Codes { get; init; } = [];

    public string[] Ignored { get; init; } = [];

    /// <summary>Of the vehicles: the heading of the stops' column that a column limits.</summary>
    public Dictionary<string, string> Limits { get; init; } = [];
}
