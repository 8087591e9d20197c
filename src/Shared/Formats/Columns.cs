namespace Nlns.Formats;

internal enum Column { Other, Name, Id, X, Y, Latitude, Longitude, Demand, Depot, Capacity, Unsupported }

/// <summary>What a CSV heading or a JSON key stands for.</summary>
internal static class Columns
{
    public static Column Of(string heading) => Key(heading) switch
    {
        "name" or "customer" or "customername" or "label" or "stop" or "location" or "site" => Column.Name,
        "id" or "customerid" or "node" or "nodeid" => Column.Id,
        "x" or "xcoord" or "xcoordinate" => Column.X,
        "y" or "ycoord" or "ycoordinate" => Column.Y,
        "lat" or "latitude" => Column.Latitude,
        "lon" or "lng" or "long" or "longitude" => Column.Longitude,
        "demand" or "quantity" or "qty" or "load" => Column.Demand,
        "depot" or "isdepot" or "type" or "kind" or "role" => Column.Depot,
        "capacity" or "vehiclecapacity" => Column.Capacity,
        "ready" or "readytime" or "due" or "duedate" or "duetime" or "earliest" or "latest" or "twstart" or "twend" or "twearly" or "twlate" or "windowstart" or "windowend"
            or "pickup" or "backhaul" or "servicetime" or "skills" => Column.Unsupported,
        var key => key.StartsWith("timewindow", StringComparison.Ordinal) ? Column.Unsupported : Column.Other,
    };

    /// <summary>The letters and digits in lower case, without a unit in brackets: "Demand (kg)" is "demand".</summary>
    public static string Key(string heading) => string.Concat(heading.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
