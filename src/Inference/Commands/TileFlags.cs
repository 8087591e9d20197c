using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Pictures;

namespace Nlns.Inference.Commands;

/// <summary>The option that gives a page its background map.</summary>
internal sealed class TileFlags
{
    private readonly Option<string> tiles = Flags.Text(
        "--tiles",
        "URL",
        "Give the page a background map from this tile server, which then sees where you look."
    );

    private readonly Option<string> credit = Flags.Text(
        "--tile-credit",
        "TEXT",
        "The credit that the tile server asks for."
    );

    public Symbol[] All => [tiles, credit];

    public TileServer? Read(ParseResult line) =>
        line.GetValue(tiles) is { } template ? TileServer.Parse(template, line.GetValue(credit)) : null;
}
