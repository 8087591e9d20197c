using Nlns.Formats.Input;

namespace Nlns.Formats.Columns;

/// <summary>The usual headings of a table of vehicles.</summary>
internal static class VehicleHeadings
{
    private static readonly Dictionary<VehicleRole, HashSet<string>> Keys = new()
    {
        [VehicleRole.Name] = Words.Set(
            "name vehicle vehiclename vehicletype type van truck id vehicleid fahrzeug typ vehicule nom vehiculo",
            "nombre veiculo nome voertuig naam"
        ),
        [VehicleRole.Count] = Words.Set(
            "count number available vehicles numberofvehicles quantity anzahl cantidad quantidade aantal"
        ),
        [VehicleRole.FixedCost] = Words.Set(
            "fixedcost fixedcosts fixed costperday daycost fixkosten coutfixe costefijo costofijo custofixo vastekosten"
        ),
        [VehicleRole.CostPerDistance] = Words.Set(
            "costperdistance distancecost costperkm costkm perkm costpermile unitdistancecost kostenprokm kmkosten",
            "coutparkm costeporkm costoporkm custoporkm kostenperkm"
        ),
        [VehicleRole.CostPerTime] = Words.Set(
            "costpertime timecost costperhour costhour perhour costperminute hourlycost hourlyrate kostenprostunde",
            "stundensatz coutparheure costeporhora costoporhora custoporhora kostenperuur"
        ),
        [VehicleRole.Start] = Words.Set(
            "start depot startdepot startlocation from base home lager von depart inicio deposito vertrek"
        ),
        [VehicleRole.End] = Words.Set("end enddepot endlocation to finish ende ziel bis arrivee fin fim einde"),
        [VehicleRole.Hours] = Words.Set(
            "hours workinghours shift timewindow window arbeitszeit schicht horaires horario turno werktijd werktijden"
        ),
        [VehicleRole.Opens] = Words.Set("shiftstart starttime availablefrom earliest opens schichtbeginn beginn debut"),
        [VehicleRole.Closes] = Words.Set("shiftend endtime availableuntil until latest closes schichtende"),
        [VehicleRole.MaxDuration] = Words.Set(
            "maxduration maximumduration maxhours maxtime maxshift maxroutetime maxrouteduration maxdauer dureemax",
            "duracionmaxima duracaomaxima maxduur"
        ),
        [VehicleRole.MaxDistance] = Words.Set(
            "maxdistance maximumdistance maxkm range reichweite maxstrecke distancemax distanciamaxima maxafstand"
        ),
        [VehicleRole.MaxStops] = Words.Set(
            "maxstops maximumstops maxtasks maxcustomers maxstopps arretsmax maxparadas"
        ),
        [VehicleRole.Skills] = Words.Set(
            "skills skill equipment features ausstattung competences habilidades vaardigheden"
        ),
        [VehicleRole.Speed] = Words.Set("speed geschwindigkeit vitesse velocidad velocidade snelheid"),
        [VehicleRole.Matrix] = Words.Set("matrix distances"),
        [VehicleRole.Durations] = Words.Set("durations"),
        [VehicleRole.ReloadTime] = Words.Set(
            "reloadtime reload reloading reloadingtime reloadduration turnaround turnaroundtime nachladezeit "
                + "tempsderechargement"
        ),
        [VehicleRole.ReloadAt] = Words.Set("reloadat reloaddepot reloaddepots reloadlocation"),
        [VehicleRole.MaxTrips] = Words.Set("maxtrips maximumtrips trips maxrounds maxtouren maxviajes maxritten"),
        [VehicleRole.MaxReloads] = Words.Set("maxreloads reloads"),
        [VehicleRole.PaidHours] = Words.Set(
            "paidhours paidtime paidminutes guaranteedhours contracthours contractedhours regularhours overtimeafter"
        ),
        [VehicleRole.OvertimeCost] = Words.Set(
            "overtimecost overtime overtimerate overtimeperhour overtimecostperhour overtimecostperminute"
        ),
        [VehicleRole.NowAt] = Words.Set("nowat now currentlocation currentposition currentstop locationnow position"),
        [VehicleRole.NowLat] = Words.Set("nowlat nowlatitude currentlat currentlatitude latnow"),
        [VehicleRole.NowLon] = Words.Set("nowlon nowlng nowlongitude currentlon currentlng currentlongitude lonnow"),
        [VehicleRole.NowX] = Words.Set("nowx currentx xnow"),
        [VehicleRole.NowY] = Words.Set("nowy currenty ynow"),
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
        [VehicleRole.BreakOpens] = Words.Set("start from opens earliest earlieststart after windowstart von ab"),
        [VehicleRole.BreakCloses] = Words.Set("to until closes latest lateststart before by windowend bis"),
    };

    /// <summary>
    /// Returns what tells the columns of one break from those of another: a number, or the word "lunch".
    /// </summary>
    public static string BreakOf(string heading) =>
        string.Concat(heading.Where(char.IsAsciiDigit))
        + (Words.Key(heading).Contains("lunch", StringComparison.Ordinal) ? "lunch" : "");

    public static VehicleRole? Match(string heading)
    {
        if (MatchBreak(heading) is { } ofABreak)
            return ofABreak;
        foreach (string key in Headings.KeysOf(heading))
        {
            foreach (var (role, keys) in Keys)
            {
                if (keys.Contains(key))
                    return role;
            }
        }
        return null;
    }

    public static bool SaysCapacity(string heading) => Words.Of(heading).Any(CapacityWords.Contains);

    /// <summary>What a capacity's heading says of its dimension: "weight" for "Max weight (kg)".</summary>
    public static string DimensionOf(string heading) =>
        string.Join(' ', Words.Of(heading).Where(word => !CapacityWords.Contains(word) && !Fillers.Contains(word)));

    private static VehicleRole? MatchBreak(string heading)
    {
        List<string> words = Words.Of(
            string.Concat(heading.Select(letter => char.IsAsciiDigit(letter) ? ' ' : letter))
        );
        if (!words.Any(BreakWords.Contains))
            return null;
        string rest = string.Concat(words.Where(word => !BreakWords.Contains(word) && !Headings.IsUnit(word)));
        return BreakKeys
            .Where(role => role.Value.Contains(rest))
            .Select(role => (VehicleRole?)role.Key)
            .FirstOrDefault();
    }
}
