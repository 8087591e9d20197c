namespace Nlns.Repair.Fleets.Links;

/// <summary>What <see cref="Targets{V}"/> holds about each fragment that may come next.</summary>
internal enum TargetRow
{
    /// <summary>The fragment's number.</summary>
    Number,

    // Where it begins and ends, as keys of the distances.
    FirstKey,
    FirstY,
    LastKey,
    LastY,

    // Its time segment. That of a tail goes on to the vehicle's end.
    Duration,
    TimeWarp,
    Earliest,
    Latest,

    /// <summary>Its length. That of a tail goes on to the vehicle's end.</summary>
    Length,

    /// <summary>What of its cost the repair has counted from the start.</summary>
    Counted,

    /// <summary>1 if it ends the route.</summary>
    Closes,

    /// <summary>1 if it begins with a pickup.</summary>
    BeginsWithPickup,

    /// <summary>Infinity if the vehicle lacks a skill for it.</summary>
    Barred,

    // The rest is worked out for each decision.

    /// <summary>What the link from the origin adds to the penalised cost.</summary>
    Cost,

    /// <summary>The part of that which is not for the distance.</summary>
    Surcharge,

    /// <summary>When the vehicle could drive on afterwards.</summary>
    Ready,

    /// <summary>When it would then have to be back, to keep the limit on its duration.</summary>
    Deadline,

    /// <summary>The cheapest link to it from a middle fragment, and from a head that is still waiting.</summary>
    FromMiddle,
    FromHead,

    /// <summary>The cheapest link to it of all.</summary>
    LeastLink,
}
