using Nlns.Model;

namespace Nlns.Formats.Input;

/// <summary>Where an address was found.</summary>
/// <param name="Place">Its longitude and latitude.</param>
/// <param name="Match">The address that was found.</param>
/// <param name="Doubt">Why it may be wrong. This is empty if it is surely right.</param>
internal sealed record Geocoded(Point Place, string Match, string Doubt);
