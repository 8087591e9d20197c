namespace Nlns.Formats.Input;

/// <summary>Finds the coordinates of addresses.</summary>
internal interface IGeocoder
{
    /// <summary>Returns what it finds for each address, which is null if it finds nothing.</summary>
    Geocoded?[] Find(string[] addresses);
}
