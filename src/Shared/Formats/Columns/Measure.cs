namespace Nlns.Formats.Columns;

/// <summary>A unit of weight, of volume or of distance.</summary>
/// <param name="Name">Its short name.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Size">Its size in kilograms, cubic metres or kilometres.</param>
internal sealed record Measure(string Name, string Kind, decimal Size)
{
    public const string Weight = "weight";
    public const string Volume = "volume";
    public const string Distance = "distance";

    private static readonly (string Kind, decimal Size, string Words)[] All =
    [
        (Weight, 1, "kg kgs kilo kilos kilogram kilograms"),
        (Weight, 0.001m, "g gram grams"),
        (Weight, 1000, "t ton tons tonne tonnes tonnen"),
        (Weight, 0.45359237m, "lb lbs pound pounds"),
        (Weight, 0.028349523125m, "oz ounces"),
        (Volume, 1, "m3 cbm"),
        (Volume, 0.001m, "l litre litres liter liters"),
        (Volume, 0.028316846592m, "ft3 cuft cft"),
        (Distance, 1, "km kmh kph kilometres kilometers"),
        (Distance, 1.609344m, "mi mile miles mph mileage"),
        (Distance, 0.001m, "m metres meters"),
    ];

    private static readonly Dictionary<string, Measure> ByWord = All.SelectMany(unit =>
            unit.Words.Split(' ').Select(word => (word, new Measure(unit.Words.Split(' ')[0], unit.Kind, unit.Size)))
        )
        .ToDictionary();

    private static readonly Dictionary<string, string> KindsByWord = new()
    {
        ["weight"] = Weight,
        ["payload"] = Weight,
        ["mass"] = Weight,
        ["nutzlast"] = Weight,
        ["gewicht"] = Weight,
        ["poids"] = Weight,
        ["peso"] = Weight,
        ["volume"] = Volume,
        ["cube"] = Volume,
        ["volumen"] = Volume,
    };

    /// <summary>The name of the unit in which the sizes of its kind are given.</summary>
    public string BaseName => ByWord.Values.First(unit => unit.Kind == Kind && unit.Size == 1).Name;

    /// <summary>Returns the kind of measure that a word names, as "payload" names a weight, or null.</summary>
    public static string? KindNamedBy(string word) => KindsByWord.GetValueOrDefault(word);

    /// <summary>Returns what a column measures, by its heading's unit or else by its words, or null.</summary>
    public static string? KindIn(string heading) =>
        In(heading)?.Kind ?? Headings.WordsOf(heading).Select(KindNamedBy).FirstOrDefault(kind => kind is not null);

    /// <summary>Returns the last unit that a heading or a cell names, if it names one.</summary>
    public static Measure? In(string text) =>
        HeadingWords
            .All(
                text.Replace("cu ft", "cuft", StringComparison.OrdinalIgnoreCase)
                    .Replace("cubic feet", "cuft", StringComparison.OrdinalIgnoreCase)
            )
            .Select(ByWord.GetValueOrDefault)
            .LastOrDefault(unit => unit is not null);

    /// <summary>
    /// Returns what turns amounts of one unit into another. It is 1 unless both are known and measure the same.
    /// </summary>
    public static decimal Factor(Measure? from, Measure? to) =>
        from is not null && from.Kind == to?.Kind ? from.Size / to.Size : 1;
}
