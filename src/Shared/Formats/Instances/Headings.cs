using Nlns.Formats.Input;

namespace Nlns.Formats.Instances;

/// <summary>
/// The usual headings for each <see cref="Role"/>, in English, German, French, Spanish, Portuguese and Dutch.
/// </summary>
internal static class Headings
{
    /// <summary>A heading of this rank or below is sure of its role. A higher one could mean something else.</summary>
    public const int LastSureRank = 1;

    /// <summary>
    /// By rank: the role's own name, its sure synonyms, its translations, and words that often stand for it.
    /// </summary>
    private static readonly Dictionary<Role, HashSet<string>[]> Ranks = new()
    {
        [Role.Name] =
        [
            Words.Set("name customername"),
            Words.Set("customer label stop location site"),
            Words.Set(
                "stopname locationname client clientname company recipient",
                "kunde kundenname firma empfanger empfaenger bezeichnung",
                "nom nomclient nomduclient destinataire",
                "nombre cliente nombrecliente nombredelcliente nome nomedocliente",
                "naam klant klantnaam"
            ),
            Words.Set("address adresse anschrift direccion endereco morada adres"),
        ],
        [Role.Id] =
        [
            Words.Set("id customerid nodeid"),
            Words.Set("node"),
            Words.Set(
                "orderid orderno ordernumber ordernr stopid stopno jobid",
                "auftragsnummer auftragsnr bestellnummer identifiant identificador",
                "nocommande numerocommande numerodecommande numeropedido numerodepedido numerodopedido",
                "ordernummer"
            ),
            Words.Set(
                "no nr number ref reference code customerno customernumber clientid locationid",
                "nummer kundennummer kundennr numero codeclient codigo referencia klantnummer klantnr"
            ),
        ],
        [Role.X] =
        [
            Words.Set("x"),
            Words.Set("xcoord xcoordinate"),
            Words.Set("coordx easting xkoordinate rechtswert coordenadax xcoordinaat"),
        ],
        [Role.Y] =
        [
            Words.Set("y"),
            Words.Set("ycoord ycoordinate"),
            Words.Set("coordy northing ykoordinate hochwert coordenaday ycoordinaat"),
        ],
        [Role.Lat] =
        [
            Words.Set("latitude"),
            Words.Set("lat"),
            Words.Set(
                "gpslat gpslatitude geolat breitengrad geografischebreite geographischebreite",
                "latitud breedtegraad"
            ),
            Words.Set("breite breedte"),
        ],
        [Role.Lon] =
        [
            Words.Set("longitude"),
            Words.Set("lon lng long"),
            Words.Set(
                "gpslon gpslng gpslong gpslongitude geolon geolng langengrad laengengrad",
                "geografischelange geographischelange longitud lengtegraad"
            ),
            Words.Set("lange laenge lengte"),
        ],
        [Role.Demand] =
        [
            Words.Set("demand"),
            Words.Set("quantity qty load"),
            Words.Set("demands bedarf nachfrage demande demanda vraag"),
            Words.Set(
                "weight volume pallets parcels packages boxes crates units pieces kg orderqty orderquantity",
                "menge liefermenge anzahl gewicht volumen paletten pakete ladung",
                "quantite qte poids charge colis palettes",
                "cantidad peso carga bultos palets quantidade qtd qtde volumes paletes",
                "hoeveelheid aantal lading colli"
            ),
        ],
        [Role.Capacity] =
        [
            Words.Set("capacity vehiclecapacity"),
            [],
            Words.Set(
                "truckcapacity vancapacity kapazitat kapazitaet fahrzeugkapazitat nutzlast",
                "capacite capacidad capacidade capaciteit laadvermogen"
            ),
        ],
        [Role.Depot] =
        [
            Words.Set("depot isdepot"),
            [],
            Words.Set("warehouse iswarehouse lager entrepot almacen deposito armazem magazijn"),
        ],
        [Role.Type] =
        [
            Words.Set("type"),
            Words.Set("kind role"),
            Words.Set("stoptype locationtype ordertype jobtype typ art rolle tipo soort"),
        ],
    };

    /// <summary>Words that may follow a heading, as in "weight in kg".</summary>
    private static readonly HashSet<string> Units = Words.Set(
        "in en em kg kgs kilo kilos g t ton tons tonne tonnes tonnen lb lbs l litres liters liter m3 cbm m km",
        "pcs pieces units pallets boxes stk stuck stuks unites unidades uds deg degrees grad grados graus dd wgs84"
    );

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    public static bool IsNumeric(Role role) =>
        role is Role.X or Role.Y or Role.Lat or Role.Lon or Role.Demand or Role.Capacity;

    /// <summary>
    /// The role that a heading stands for, if any. Of two headings for one role, the lower rank wins.
    /// </summary>
    public static (Role Role, int Rank)? Match(string heading)
    {
        List<string> words = Words.Of(heading);
        for (int count = words.Count; count > 0; count--)
        {
            if (Find(string.Concat(words.Take(count))) is { } match)
                return count == words.Count ? match : (match.Role, Math.Max(match.Rank, LastSureRank + 1));
            if (!Units.Contains(words[count - 1]))
                break;
        }
        return null;
    }

    /// <summary>The unit that a heading names, in brackets or as its last word, or "".</summary>
    public static string UnitOf(string heading)
    {
        int bracket = heading.IndexOfAny(['(', '[']);
        string last = Words.Of(heading[(bracket + 1)..]).LastOrDefault("");
        return Units.Contains(last) ? last.TrimEnd('s') : "";
    }

    private static (Role Role, int Rank)? Find(string key)
    {
        foreach (var (role, ranks) in Ranks)
        {
            int rank = Array.FindIndex(ranks, keys => keys.Contains(key));
            if (rank >= 0)
                return (role, rank);
        }
        return null;
    }
}
