using Nlns.Formats.Input;

namespace Nlns.Formats.Columns;

/// <summary>
/// The usual headings for each <see cref="Role"/>, in English, German, French, Spanish, Portuguese and Dutch.
/// </summary>
internal static class Headings
{
    /// <summary>A heading of this rank or below is sure of its role. A higher one could mean something else.</summary>
    public const int LastSureRank = 1;

    /// <summary>A heading of this rank is a common word, which counts only above cells that bear it out.</summary>
    public const int WeakRank = 3;

    /// <summary>A header has at least this many known headings, since one alone may be a word of a title.</summary>
    public const int FewestKnown = 2;

    /// <summary>The roles that only an instance with a fleet has a use for.</summary>
    public static readonly Role[] FleetRoles = [.. Enum.GetValues<Role>().Where(role => role >= Role.Window)];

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
                "stopname locationname client clientname company recipient recipientname alias",
                "kunde kundenname firma empfanger empfaenger bezeichnung deliverto shiptoname",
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
            Words.Set("demands bedarf nachfrage demande demanda vraag lineitemquantity"),
            Words.Set(
                "delivery weight volume pallets parcels packages boxes crates units pieces kg orderqty orderquantity",
                "menge liefermenge anzahl gewicht volumen paletten pakete ladung",
                "quantite qte poids charge colis palettes",
                "cantidad peso carga bultos palets quantidade qtd qtde volumes paletes",
                "hoeveelheid aantal lading colli",
                "cube cases cartons totes cages pallet"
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
        [Role.Window] =
        [
            Words.Set("window windows timewindow timewindows"),
            Words.Set("deliverywindow deliveryslot timeslot openinghours"),
            Words.Set(
                "zeitfenster lieferfenster offnungszeiten oeffnungszeiten creneau fenetre plagehoraire horaires",
                "ventana ventanahoraria horario janela janeladeentrega tijdvenster venstertijd openingstijden"
            ),
            Words.Set("hours slot time deliverytime tw appointment availability"),
        ],
        [Role.Opens] =
        [
            Words.Set("opens"),
            Words.Set("windowstart timewindowstart twstart twearly earliest readytime deliverafter notbefore"),
            Words.Set(
                "opening openingtime opentime earliesttime earliestarrival timefrom windowfrom windowopen starttime",
                "fruhestens fruehestens zeitfenstervon ouverture auplustot apertura abertura vroegste horainicial",
                "completeafter twfrom twopen twbegin windowbegin slotstart slotfrom openfrom arriveafter availablefrom"
            ),
            Words.Set("open start from after ready begin von ab debut desde inicio van vanaf"),
        ],
        [Role.Closes] =
        [
            Words.Set("closes"),
            Words.Set("windowend timewindowend twend twlate latest duetime deliverbefore deliverby notafter"),
            Words.Set(
                "closing closingtime closetime latesttime latestarrival timeto windowto windowclose endtime deadline",
                "spatestens spaetestens zeitfensterbis fermeture auplustard cierre fechamento laatste horafinal",
                "completebefore twto twclose slotend slotto openuntil arriveby arrivebefore availableuntil dueby "
                    + "windowuntil"
            ),
            Words.Set("close end to until till before due bis fin hasta fim tot"),
        ],
        [Role.Service] =
        [
            Words.Set("service servicetime"),
            Words.Set("serviceduration"),
            Words.Set(
                "unload unloading unloadtime unloadingtime stoptime dwelltime timeonsite duration",
                "servicezeit standzeit entladezeit dauer duree tempsdeservice tiempodeservicio duracion",
                "tempodeservico duracao servicetijd lostijd duur",
                "dwell onsitetime"
            ),
        ],
        [Role.Setup] = [Words.Set("setup setuptime"), [], Words.Set("parking parkingtime rustzeit ruestzeit")],
        [Role.Pickup] =
        [
            Words.Set("pickup"),
            Words.Set("pickups backhaul"),
            Words.Set(
                "collect collection returns abholung abholmenge retoure collecte enlevement recogida coleta",
                "recolha ophalen"
            ),
        ],
        [Role.Skills] =
        [
            Words.Set("skills"),
            Words.Set("skill"),
            Words.Set("needs requires requirements vehiclefeatures anforderungen competences habilidades vaardigheden"),
        ],
        [Role.Prize] = [Words.Set("prize"), Words.Set("penalty"), Words.Set("reward pramie praemie premio")],
        [Role.Priority] =
        [
            Words.Set("priority"),
            Words.Set("prio"),
            Words.Set("prioritat prioritaet priorite prioridad prioridade prioriteit"),
        ],
        [Role.Shipment] =
        [
            Words.Set("shipment"),
            [],
            Words.Set(
                "shipmentid shipmentno shipmentnumber shipmentref pair pairid sendung envoi expedition envio "
                    + "remessa zending"
            ),
            Words.Set(
                "job jobno jobnumber jobref order booking bookingid request requestid consignment ride transport "
                    + "auftrag commande pedido"
            ),
        ],
        [Role.MaxRide] =
        [
            Words.Set("maxride"),
            Words.Set("maxridetime maximumride maximumridetime longestride"),
            Words.Set("maxtransit maxtransittime maxtimeonboard maxfahrzeit"),
        ],
        [Role.Release] =
        [
            Words.Set("release"),
            Words.Set("releasetime"),
            Words.Set("released goodsready goodsreadyat bereitab"),
        ],
        [Role.Vehicle] =
        [
            Words.Set("vehicle"),
            Words.Set("ownvehicle requiredvehicle assignedvehicle fixedvehicle onlyvehicle"),
            Words.Set(
                "driver van truck vehicleid vehiclename drivername assignedto assigneddriver fahrzeug fahrer "
                    + "vehicule chauffeur vehiculo conductor voertuig"
            ),
        ],
        [Role.PreferredVehicle] =
        [
            Words.Set("preferredvehicle"),
            Words.Set("preferreddriver preferredvan"),
            Words.Set("usualdriver usualvehicle regulardriver stammfahrer"),
        ],
        [Role.PreferenceCost] =
        [
            Words.Set("preferencecost"),
            Words.Set("preferredvehiclecost preferredcost preferencepenalty othervehiclecost"),
        ],
        [Role.Position] = [Words.Set("position"), [], Words.Set("firstorlast routeposition placeinroute")],
        [Role.LateCost] =
        [
            Words.Set("latecost"),
            Words.Set("latenesscost latepenalty latecostperminute latecostperhour latecostpermin"),
            Words.Set("delaycost verspatungskosten"),
        ],
        [Role.MaxLate] =
        [
            Words.Set("maxlate"),
            Words.Set("maxlateness maximumlateness maxdelay"),
            Words.Set("latetolerance allowedlateness"),
        ],
        [Role.Done] =
        [
            Words.Set("done"),
            Words.Set("doneat isdone"),
            Words.Set("completed completedat delivered deliveredat visited visitedat finished erledigt"),
        ],
    };

    private static readonly Vocabulary<Role> Known = new(Ranks)
    {
        Fillers = Words.Set(
            "order delivery deliver stop customer client shipping shipto dropoff destination dest location address "
                + "geo gps coordinate coord",
            "task job visit planned requested required estimated est expected total gross net the of at on site "
                + "time date window for point spaces",
            "gesamt brutto netto liefer auftrags kunden uhrzeit des hora heure de del du livraison entrega totaal bruto"
        ),
        OnlyAlone = Words.Set(
            "delivery job order shipment request transport ride booking address location site stop customer client"
        ),
        MayBePrefixed =
        [
            Role.Lat,
            Role.Lon,
            Role.Demand,
            Role.Window,
            Role.Opens,
            Role.Closes,
            Role.Service,
            Role.Priority,
        ],
        Blockers = Words.Set(
            "billing bill invoice created updated modified paid actual previous last valid contract promo shift "
                + "break lunch driving travel drive route",
            "unit item per max min avg average vehicle truck van driver depot warehouse origin pickup collection "
                + "sender return returned tare stock back"
        ),
    };

    /// <summary>Whether a table has a header of stops among its first rows.</summary>
    public static bool HeadStops(Table table) =>
        table.PossibleHeaders().Any(row => CountRoles(row.Cells) >= FewestKnown);

    /// <summary>Returns how many different roles the cells would fill as headings.</summary>
    public static int CountRoles(IEnumerable<Token> cells) =>
        cells
            .Select(cell =>
                MatchByWords(cell.Text) is { Closeness: < Closeness.Prefixed } match ? match.Role : (Role?)null
            )
            .OfType<Role>()
            .Distinct()
            .Count();

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    public static bool IsNumeric(Role role) =>
        role is Role.X or Role.Y or Role.Lat or Role.Lon or Role.Demand or Role.Capacity;

    public static bool IsRole(string name) => Enum.GetValues<Role>().Any(role => NameOf(role) == name);

    /// <summary>Returns a heading's words in full, with its compounds taken apart.</summary>
    public static string[] WordsOf(string heading) => Known.WordsOf(heading);

    /// <summary>Returns the role of a heading that is a known one but for its spelling and its unit.</summary>
    public static HeadingMatch<Role>? Match(string heading) => Known.Exact(heading);

    /// <summary>
    /// Returns the role of a heading, whatever the order of its words, its number or what stands before them.
    /// </summary>
    public static HeadingMatch<Role>? MatchByWords(string heading) => Known.Match(heading);
}
