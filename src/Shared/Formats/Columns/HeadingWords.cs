using System.Text.RegularExpressions;
using Nlns.Formats.Input;

namespace Nlns.Formats.Columns;

/// <summary>Takes a heading apart into its words, its number and its unit.</summary>
internal static partial class HeadingWords
{
    /// <summary>Words that may follow a heading, as in "weight in kg".</summary>
    private static readonly HashSet<string> Units = Words.Set(
        "in en em kg kgs kilo kilos g t ton tons tonne tonnes tonnen lb lbs l litres liters liter m3 cbm m km",
        "pcs pieces units pallets boxes stk stuck stuks unites unidades uds deg degrees grad grados graus dd wgs84",
        "s sec seconds min mins minutes minuten minutos h kmh kph eur usd gbp",
        "pounds oz grams kilograms ft3 cuft cft gal gallons mi miles mph hr hrs secs utc local"
    );

    private static readonly HashSet<string> Ordinals = Words.Set(
        "first second third 1st 2nd 3rd alt alternative alternate other"
    );

    /// <summary>The short forms of words in headings, each before the word that it stands for.</summary>
    private static readonly Dictionary<string, string> LongForms = Words
        .Set(
            "wt=weight wgt=weight wght=weight vol=volume pkg=packages pkgs=packages plt=pallets plts=pallets",
            "ctn=cartons ctns=cartons quantities=quantity svc=service serv=service srv=service tm=time dur=duration",
            "cust=customer nm=name addr=address deliv=delivery dlv=delivery dlvry=delivery ord=order req=requested",
            "win=window wdw=window pri=priority veh=vehicle drv=driver assign=assigned"
        )
        .Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>The heading's words joined, and again without each word at its end that is a unit.</summary>
    public static IEnumerable<string> KeysOf(string heading)
    {
        List<string> words = Words.Of(heading);
        for (int count = words.Count; count > 0; count--)
        {
            yield return string.Concat(words.Take(count));
            if (!IsUnit(words[count - 1]))
                break;
        }
    }

    public static bool IsUnit(string word) => Units.Contains(word);

    /// <summary>
    /// Returns its words in full, without a number as in "Load #1", and without a "number of" before them.
    /// </summary>
    public static string[] WithoutNumbers(string heading)
    {
        string counted = CountedThing().Replace(string.Join(' ', Words.Of(heading)), "$1s");
        string text = CountOf().Replace(counted, "").Replace("ship to", "shipto").Replace("drop off", "dropoff");
        return
        [
            .. text.Split(' ')
                .Where(word => !Ordinals.Contains(word))
                .Select(word => IsUnit(word) ? word : word.Trim("0123456789".ToCharArray()))
                .Where(word => word.Length > 0)
                .Select(word => LongForms.GetValueOrDefault(word, word)),
        ];
    }

    /// <summary>
    /// Returns what tells a column from others of its role, as "2" in "Window 2". It is empty if there is nothing.
    /// </summary>
    public static string NumberOf(string heading) =>
        string.Concat(
            Words
                .Of(heading.Replace('(', ' '))
                .Where(word => !IsUnit(word))
                .Select(word => Ordinals.Contains(word) ? word : string.Concat(word.Where(char.IsAsciiDigit)))
        );

    /// <summary>Returns all its words, also those in brackets.</summary>
    public static List<string> All(string heading) =>
        Words.Of(heading.Replace('(', ' ').Replace('[', ' ').Replace("³", "3"));

    // "Package count" means the packages.
    [GeneratedRegex("(package|parcel|piece|case|carton|crate|tote|cage) count$")]
    private static partial Regex CountedThing();

    [GeneratedRegex("^(?:number|no|nr|num|qty|anzahl) of | count$")]
    private static partial Regex CountOf();
}
