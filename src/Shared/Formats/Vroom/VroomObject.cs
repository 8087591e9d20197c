using System.Globalization;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Vroom;

/// <summary>
/// An object of VROOM's JSON, read by that program's rules for numbers. It knows which keys were asked for.
/// </summary>
/// <param name="node">The object.</param>
/// <param name="kind">What it is, such as "job".</param>
internal sealed class VroomObject(JsonNode node, string kind)
{
    private readonly List<(string Name, JsonNode Value)> fields = node.Fields($"a {kind}");
    private readonly HashSet<string> asked = [];

    public string Id
    {
        get
        {
            Token id = this["id"]?.Token ?? throw node.Token.Error($"a {kind} has no id");
            return id.IsTyped && ulong.TryParse(id.Text, CultureInfo.InvariantCulture, out _)
                ? id.Text
                : throw id.Error($"a {kind}'s id must be a whole number from 0, not {Messages.Quote(id.Text)}");
        }
    }

    public IEnumerable<string> UnknownKeys =>
        fields
            .Where(entry => !asked.Contains(entry.Name))
            .Select(entry => $"{entry.Name} of the {(kind == "delivery" ? "deliveries" : $"{kind}s")}");

    public JsonNode? this[string key]
    {
        get
        {
            asked.Add(key);
            return node[key];
        }
    }

    public InputException Error(string key, string fault)
    {
        string owner = node["id"] is { } id ? $"{kind} {Messages.Printable(id.Token.Text)}" : $"the {kind}";
        return (node[key] ?? node).Token.Error($"'{key}' of {owner} {fault}");
    }

    public string? Text(string key) => this[key]?.Token.Text;

    public long? Whole(string key) => this[key] is { } value ? Whole(key, value) : null;

    public long[]? Wholes(string key) => Items(key)?.Select(item => Whole(key, item)).ToArray();

    public Dictionary<string, long> WholesByName(string key) =>
        (this[key]?.Fields($"'{key}'") ?? [])
            .DistinctBy(entry => entry.Name)
            .ToDictionary(entry => entry.Name, entry => Whole(key, entry.Value));

    public List<JsonNode>? Items(string key) =>
        this[key] is { } value ? value.ItemsOrNull ?? throw Error(key, "must be an array") : null;

    public TimeWindow Window(string key, JsonNode pair)
    {
        if (pair.ItemsOrNull is not [var opens, var closes])
            throw Error(key, "needs a start and an end in each window");
        var window = new TimeWindow(Whole(key, opens), Whole(key, closes));
        return window.Opens <= window.Closes ? window : throw Error(key, "ends before it starts");
    }

    /// <summary>Null if it has neither the coordinates nor the index.</summary>
    public VroomDetails.Place? Place(string key)
    {
        int? index = Whole($"{key}_index") is { } given ? int.CreateSaturating(given) : null;
        if (Items(key) is not { } pair)
            return index is null ? null : new VroomDetails.Place(null, index);
        if (pair is not [{ Token.IsTyped: true } longitude, { Token.IsTyped: true } latitude, ..])
            throw Error(key, "must be a longitude and a latitude");
        var location = new Point(longitude.Token.Real("the longitude"), latitude.Token.Real("the latitude"));
        return new VroomDetails.Place(location, index);
    }

    private long Whole(string key, JsonNode value) =>
        value.Token.IsTyped && uint.TryParse(value.Token.Text, CultureInfo.InvariantCulture, out uint whole)
            ? whole
            : throw Error(
                key,
                $"takes whole numbers from 0 to {uint.MaxValue}, not {Messages.Quote(value.Token.Text)}"
            );
}
