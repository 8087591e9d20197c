using Nlns.Formats.Input;

namespace Nlns.Formats.Columns;

/// <summary>The usual headings of a table of vehicles.</summary>
internal static class VehicleHeadings
{
    /// <summary>What stands before a role of the vehicles in <see cref="ReadOptions.Columns"/>.</summary>
    public const string Prefix = "fleet.";

    /// <summary>
    /// For each role, its sure headings, and then those that count only above cells that bear them out.
    /// </summary>
    private static readonly Dictionary<VehicleRole, HashSet<string>[]> Keys = new()
    {
        [VehicleRole.Name] = Ranked(
            "name vehicle vehiclename vehicletype type van truck id vehicleid fahrzeug typ vehicule nom vehiculo "
                + "nombre veiculo nome voertuig naam",
            "driver drivername alias label fahrer chauffeur conductor registration reg plate licenseplate kennzeichen"
        ),
        [VehicleRole.Count] = Ranked(
            "count number available vehicles numberofvehicles quantity anzahl cantidad quantidade aantal",
            "amount qty"
        ),
        [VehicleRole.FixedCost] = Ranked(
            "fixedcost fixedcosts fixed costperday daycost fixkosten coutfixe costefijo costofijo custofixo "
                + "vastekosten",
            "dailycost dayrate dailyrate"
        ),
        [VehicleRole.CostPerDistance] = Ranked(
            "costperdistance distancecost costperkm costkm perkm costpermile unitdistancecost kostenprokm kmkosten "
                + "coutparkm costeporkm costoporkm custoporkm kostenperkm",
            "permile costmile rateperkm ratepermile mileagerate"
        ),
        [VehicleRole.CostPerTime] = Ranked(
            "costpertime timecost costperhour costhour perhour costperminute hourlycost hourlyrate kostenprostunde "
                + "stundensatz coutparheure costeporhora costoporhora custoporhora kostenperuur",
            "rateperhour wageperhour"
        ),
        [VehicleRole.Start] = Ranked(
            "start depot startdepot startlocation from base home lager von depart inicio deposito vertrek",
            "startaddress origin warehouse hub"
        ),
        [VehicleRole.End] = Ranked(
            "end enddepot endlocation to finish ende ziel bis arrivee fin fim einde",
            "endaddress"
        ),
        [VehicleRole.Hours] = Ranked(
            "hours workinghours shift timewindow window arbeitszeit schicht horaires horario turno werktijd werktijden",
            "availability workingtime"
        ),
        [VehicleRole.Opens] = Ranked(
            "shiftstart starttime availablefrom earliest opens schichtbeginn beginn debut",
            "twstart twfrom twearly shiftfrom shiftbegin hoursfrom departure"
        ),
        [VehicleRole.Closes] = Ranked(
            "shiftend endtime availableuntil until latest closes schichtende",
            "twend twto twlate shiftto hoursto availableto return returnby"
        ),
        [VehicleRole.MaxDuration] = Ranked(
            "maxduration maximumduration maxhours maxtime maxshift maxroutetime maxrouteduration maxdauer dureemax "
                + "duracionmaxima duracaomaxima maxduur",
            "shiftlength"
        ),
        [VehicleRole.MaxDistance] = Ranked(
            "maxdistance maximumdistance maxkm range reichweite maxstrecke distancemax distanciamaxima maxafstand",
            "maxmiles maxmileage distancelimit"
        ),
        [VehicleRole.MaxStops] = Ranked(
            "maxstops maximumstops maxtasks maxcustomers maxstopps arretsmax maxparadas",
            "maxorders maxvisits maxjobs maxdrops"
        ),
        [VehicleRole.Skills] = Ranked(
            "skills skill equipment features ausstattung competences habilidades vaardigheden"
        ),
        [VehicleRole.Speed] = Ranked(
            "speed geschwindigkeit vitesse velocidad velocidade snelheid",
            "averagespeed avgspeed"
        ),
        [VehicleRole.Matrix] = Ranked("matrix distances"),
        [VehicleRole.Durations] = Ranked("durations"),
        [VehicleRole.ReloadTime] = Ranked(
            "reloadtime reload reloading reloadingtime reloadduration turnaround turnaroundtime nachladezeit "
                + "tempsderechargement"
        ),
        [VehicleRole.ReloadAt] = Ranked("reloadat reloaddepot reloaddepots reloadlocation"),
        [VehicleRole.MaxTrips] = Ranked("maxtrips maximumtrips trips maxrounds maxtouren maxviajes maxritten"),
        [VehicleRole.MaxReloads] = Ranked("maxreloads reloads"),
        [VehicleRole.PaidHours] = Ranked(
            "paidhours paidtime paidminutes guaranteedhours contracthours contractedhours regularhours overtimeafter"
        ),
        [VehicleRole.OvertimeCost] = Ranked(
            "overtimecost overtimerate overtimeperhour overtimecostperhour overtimecostperminute",
            "overtime"
        ),
        [VehicleRole.NowAt] = Ranked("nowat now currentlocation currentposition currentstop locationnow"),
        [VehicleRole.NowLat] = Ranked("nowlat nowlatitude currentlat currentlatitude latnow"),
        [VehicleRole.NowLon] = Ranked("nowlon nowlng nowlongitude currentlon currentlng currentlongitude lonnow"),
        [VehicleRole.NowX] = Ranked("nowx currentx xnow"),
        [VehicleRole.NowY] = Ranked("nowy currenty ynow"),
        [VehicleRole.StartLat] = Ranked(
            "startlat startlatitude",
            "lat latitude depotlat depotlatitude homelat homelatitude"
        ),
        [VehicleRole.StartLon] = Ranked(
            "startlon startlng startlong startlongitude",
            "lon lng long longitude depotlon depotlng depotlongitude homelon homelng homelongitude"
        ),
        [VehicleRole.StartX] = Ranked("startx", "x depotx homex"),
        [VehicleRole.StartY] = Ranked("starty", "y depoty homey"),
        [VehicleRole.EndLat] = Ranked("endlat endlatitude"),
        [VehicleRole.EndLon] = Ranked("endlon endlng endlong endlongitude"),
        [VehicleRole.EndX] = Ranked("endx"),
        [VehicleRole.EndY] = Ranked("endy"),
    };

    private static readonly Vocabulary<VehicleRole> Known = new(Keys)
    {
        Fillers = Words.Set(
            "vehicle driver van truck route work working daily location address point time window date of the per day"
        ),
        OnlyAlone = Words.Set("vehicle van truck driver number type available vehicles"),
    };

    /// <summary>Words that make a heading a capacity. What else it says names the dimension.</summary>
    private static readonly HashSet<string> CapacityWords = Words.Set(
        "capacity capacities cap payload kapazitat kapazitaet nutzlast capacite capacidad capacidade capaciteit",
        "laadvermogen"
    );
    private static readonly HashSet<string> Fillers = Words.Set("max maximum vehicle limit");
    private static readonly HashSet<string> BreakWords = Words.Set(
        "break breaks lunch pause mittagspause pausa descanso pauze"
    );

    /// <summary>What else the heading of a break's column may say, beside the break's number.</summary>
    private static readonly Dictionary<VehicleRole, HashSet<string>> BreakKeys = new()
    {
        [VehicleRole.Break] = ["", .. Words.Set("time duration length service dauer duree duracion")],
        [VehicleRole.BreakWindow] = Words.Set("window windows timewindow timewindows between zeitfenster"),
        [VehicleRole.BreakOpens] = Words.Set(
            "start from opens earliest earlieststart after windowstart von ab starttime timefrom windowfrom"
        ),
        [VehicleRole.BreakCloses] = Words.Set(
            "to until closes latest lateststart before by windowend bis timeto windowto"
        ),
        [VehicleRole.BreakEnds] = Words.Set("end endtime ende"),
    };

    /// <summary>
    /// Returns what tells the columns of one break from those of another: a number, or the word "lunch".
    /// </summary>
    public static string BreakOf(string heading) =>
        string.Concat(heading.Where(char.IsAsciiDigit))
        + (Words.Key(heading).Contains("lunch", StringComparison.Ordinal) ? "lunch" : "");

    public static HeadingMatch<VehicleRole>? Match(string heading) =>
        MatchBreak(heading) is { } role ? new(role, Rank: 0) : Known.Match(heading);

    public static string NameOf(VehicleRole role) => string.Join(' ', Words.Of($"{role}"));

    public static bool SaysCapacity(string heading) =>
        Words.Of(heading).Any(word => CapacityWords.Contains(word.TrimEnd("0123456789".ToCharArray())));

    public static bool SaysLimit(string heading) =>
        SaysCapacity(heading) || Words.Of(heading).Any(word => word is "max" or "maximum" or "limit");

    /// <summary>What a capacity's heading says of its dimension: "weight" for "Max weight (kg)".</summary>
    public static string DimensionOf(string heading) =>
        string.Join(' ', Words.Of(heading).Where(word => !CapacityWords.Contains(word) && !Fillers.Contains(word)));

    private static HashSet<string>[] Ranked(string sure, string? likely = null) =>
        [Words.Set(sure), [], [], likely is null ? [] : Words.Set(likely)];

    private static VehicleRole? MatchBreak(string heading)
    {
        List<string> words = Words.Of(
            string.Concat(heading.Select(letter => char.IsAsciiDigit(letter) ? ' ' : letter))
        );
        if (!words.Any(BreakWords.Contains))
            return null;

        string rest = string.Concat(
            words.Where(word => !BreakWords.Contains(word) && !HeadingWords.IsUnit(word) && word != "driver")
        );
        return BreakKeys
            .Where(role => role.Value.Contains(rest))
            .Select(role => (VehicleRole?)role.Key)
            .FirstOrDefault();
    }
}
