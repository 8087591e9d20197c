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
        [VehicleRole.Unsupported] = Words.Set(
            "break breaks breaktime breakduration breakstart lunch lunchbreak pause reload reloads reloading",
            "reloaddepots maxreloads"
        ),
    };

    /// <summary>Words that make a heading a capacity. What else it says names the dimension.</summary>
    private static readonly HashSet<string> CapacityWords = Words.Set(
        "capacity capacities cap payload kapazitat kapazitaet nutzlast capacite capacidad capacidade capaciteit",
        "laadvermogen"
    );

    private static readonly HashSet<string> Fillers = Words.Set("max maximum vehicle limit");

    public static VehicleRole? Match(string heading)
    {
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
}
