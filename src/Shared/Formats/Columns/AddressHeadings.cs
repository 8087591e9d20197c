using Nlns.Formats.Input;

namespace Nlns.Formats.Columns;

/// <summary>Finds the columns that make up an address. Those for billing are not where the goods go.</summary>
internal static class AddressHeadings
{
    private static readonly HashSet<string> Fillers = Words.Set(
        "shipping shipto ship to delivery destination dropoff customer location stop full line"
    );
    private static readonly HashSet<string> Streets = Words.Set(
        "address street streetaddress adresse anschrift strasse straße direccion endereco morada adres straat rue"
    );
    private static readonly HashSet<string> HouseNumbers = Words.Set(
        "housenumber houseno hausnummer hausnr huisnummer"
    );
    private static readonly HashSet<string> Postcodes = Words.Set(
        "postcode postalcode zip zipcode zippostalcode plz postleitzahl codepostal codigopostal cp cep"
    );
    private static readonly HashSet<string> Towns = Words.Set(
        "city town citytown ort stadt ville ciudad cidade plaats"
    );
    private static readonly HashSet<string> Regions = Words.Set("state province stateprovince");
    private static readonly HashSet<string> Countries = Words.Set("country land pays pais");

    public static bool IsStreet(string heading) =>
        Streets.Contains(KeyOf(heading)) && HeadingWords.NumberOf(heading) is "" or "1";

    public static bool IsPostcode(string heading) => Postcodes.Contains(KeyOf(heading));

    /// <summary>Returns the columns of an address in the order in which it is written.</summary>
    public static int[] Of(IReadOnlyList<Token> headings)
    {
        Func<string, bool>[] parts = [IsStreet, In(HouseNumbers), IsPostcode, In(Towns), In(Regions), In(Countries)];
        return
        [
            .. parts.SelectMany(isPart =>
                Enumerable.Range(0, headings.Count).Where(column => isPart(headings[column].Text)).Take(1)
            ),
        ];

        static Func<string, bool> In(HashSet<string> keys) => heading => keys.Contains(KeyOf(heading));
    }

    private static string KeyOf(string heading) =>
        string.Concat(HeadingWords.WithoutNumbers(heading).Where(word => !Fillers.Contains(word)));
}
