namespace Nlns.Pictures;

/// <summary>Where a page gets its background map.</summary>
/// <param name="Template">A URL with {z}, {x} and {y}.</param>
/// <param name="Origin">Its scheme, host and port, which are all that the page may reach.</param>
/// <param name="Credit">
/// What the map says of its source, or null for OpenStreetMap, which the page credits with a link.
/// </param>
internal sealed record TileServer(string Template, string Origin, string? Credit)
{
    private static readonly string[] Placeholders = ["{z}", "{x}", "{y}"];

    public static TileServer Parse(string template, string? credit = null)
    {
        // Leaflet spreads its requests over the hosts a, b and c where a URL has {s}.
        bool hasSubdomains = template.Contains("://{s}.", StringComparison.Ordinal);
        string sample = template.Replace("://{s}.", "://");
        if (
            !Placeholders.All(template.Contains)
            || !Uri.TryCreate(sample, UriKind.Absolute, out Uri? url)
            || url.Scheme is not ("http" or "https")
        )
        {
            throw new InputException(
                $"{OptionNames.Tiles} takes a URL with {{z}}, {{x}} and {{y}}, not {Messages.Quote(template)}"
            );
        }
        credit ??= url.Host.EndsWith("openstreetmap.org", StringComparison.Ordinal) ? null : $"Tiles from {url.Host}";
        return new TileServer(
            template,
            $"{url.Scheme}://{(hasSubdomains ? "*." : "")}{url.IdnHost}:{url.Port}",
            credit
        );
    }
}
