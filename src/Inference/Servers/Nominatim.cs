using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Formats.Tables;
using Nlns.Model;

namespace Nlns.Inference.Servers;

/// <summary>Looks addresses up at the user's Nominatim server, one at a time and each only once.</summary>
/// <param name="web">The server.</param>
/// <param name="cache">Has the earlier answers, and takes the new ones.</param>
/// <param name="pause">The least time between two requests.</param>
/// <param name="tell">Is told how the requests are getting on.</param>
internal sealed class Nominatim(WebConnection web, PlaceCache cache, TimeSpan pause, Action<string> tell)
    : IGeocoder,
        IDisposable
{
    /// <summary>Nominatim's rank of a street. A lower one is a district, a postcode or a town.</summary>
    private const int StreetRank = 26;
    private const int HouseRank = 28;

    /// <summary>Two matches that lie farther apart are two different places.</summary>
    private const double FarKilometres = 1;

    private long lastRequest;

    /// <summary>The time that has gone into its requests.</summary>
    public TimeSpan Waited { get; private set; }

    public void Dispose() => web.Dispose();

    public Geocoded?[] Find(string[] addresses)
    {
        long started = Stopwatch.GetTimestamp();
        string[] unknown = [.. addresses.Where(address => !cache.Has(address)).DistinctBy(PlaceTable.KeyOf)];
        foreach (var (done, address) in unknown.Index())
        {
            tell($"addresses: {done} of {unknown.Length}");
            cache.Add(address, Ask(address));
        }

        Waited += Stopwatch.GetElapsedTime(started);
        return Array.ConvertAll(addresses, cache.Find);
    }

    private static Geocoded? Read(JsonElement[] matches, string address)
    {
        if (matches is not [var best, .. var others])
            return null;

        Point place = PlaceOf(best);
        int rank = best.TryGetProperty("place_rank", out JsonElement own) ? own.GetInt32() : HouseRank;
        string doubt = rank switch
        {
            < StreetRank => $"only an area was found, {NameOf(best)}",
            _ when others.Any(other => Metric.GreatCircle.Distance(place, PlaceOf(other)) > FarKilometres) =>
                $"{NameOf(best)} was taken, but {NameOf(others[0])} fits too",
            < HouseRank when address.Split(',')[0].Any(char.IsAsciiDigit) =>
                $"only the street was found, {NameOf(best)}",
            _ => "",
        };
        return new Geocoded(place, NameOf(best), doubt);

        static string NameOf(JsonElement match) =>
            match.TryGetProperty("display_name", out JsonElement name) ? $"{name}" : "";

        static Point PlaceOf(JsonElement match) =>
            new(NumberOf(match.GetProperty("lon")), NumberOf(match.GetProperty("lat")));

        static double NumberOf(JsonElement text) => double.Parse($"{text}", CultureInfo.InvariantCulture);
    }

    private Geocoded? Ask(string address)
    {
        if (lastRequest != 0 && pause - Stopwatch.GetElapsedTime(lastRequest) is { Ticks: > 0 } left)
            web.Pause(left);

        string[] path = web.PathParts is [.., "search"] ? web.PathParts : [.. web.PathParts, "search"];
        var (status, body) = web.Get(path, $"q={Uri.EscapeDataString(address)}&format=jsonv2&limit=2", tell);
        lastRequest = Stopwatch.GetTimestamp();
        if (status != HttpStatusCode.OK)
            throw web.Failure($"gave HTTP {(int)status}");

        try
        {
            using var reply = JsonDocument.Parse(body);
            return Read([.. reply.RootElement.EnumerateArray()], address);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw web.Failure("gave no reply of Nominatim's search", error);
        }
    }
}
