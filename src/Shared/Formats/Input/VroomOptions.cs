namespace Nlns.Formats.Input;

/// <summary>The options of VROOM's command line, or of the object "options" in its JSON.</summary>
internal sealed record VroomOptions
{
    public const int MostExploration = 5;

    public static VroomOptions None { get; } = new();

    /// <summary>The option g.</summary>
    public bool WantsGeometry { get; init; }

    /// <summary>The option c, under which the given routes are timed and checked, and not improved.</summary>
    public bool IsPlanMode { get; init; }

    /// <summary>The option l.</summary>
    public double? Seconds { get; init; }

    /// <summary>The option t.</summary>
    public int? Threads { get; init; }

    /// <summary>The option x. Below its highest value it shortens the default time.</summary>
    public int? Exploration { get; init; }

    /// <summary>Returns these options, overridden by those of a problem.</summary>
    public VroomOptions With(JsonNode? own) =>
        new()
        {
            WantsGeometry = WantsGeometry || own?["g"]?.Token.Text == "true",
            IsPlanMode = IsPlanMode || own?["c"]?.Token.Text == "true",
            Seconds = own?["l"]?.Token.NonNegative("the option 'l'") ?? Seconds,
            Threads = own?["t"]?.Token.Count("the option 't'") ?? Threads,
            Exploration = own?["x"] is { } level
                ? (int)Math.Clamp(level.Token.Whole("the option 'x'"), 0, MostExploration)
                : Exploration,
        };
}
