using Nlns.Destroy;
using Nlns.Repair.Fleets;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Fleets.Tries;
using Nlns.Repair.Plain;
using Nlns.Simd;

namespace Nlns.Repair.Widths;

/// <summary>Makes the repairs that are compiled for one vector width.</summary>
internal abstract class RepairKernels
{
    public static RepairKernels Widest { get; } = For(Lanes.WidestBits);

    /// <summary>Any width runs on any processor, in software if need be, so tests can cover all three.</summary>
    public static RepairKernels For(int bits) =>
        bits switch
        {
            512 => new Of<Lanes512>(),
            256 => new Of<Lanes256>(),
            _ => new Of<Lanes128>(),
        };

    /// <summary>Returns the classic operator for plain instances, with a single try.</summary>
    public abstract Operator Classic(string name, IDestroy destroy);

    /// <summary>
    /// Returns the classic operator for plain instances, with a try in each lane wherever that suits the instance.
    /// </summary>
    public abstract Operator MultiStart(string name, IDestroy destroy);

    public abstract IFleetInsertion FleetInsertion();

    public abstract IFleetMultiStart FleetMultiStart();

    /// <summary>Returns the classic operator of either engine, with a single try.</summary>
    public Operator Classic(string name, IDestroy destroy, bool forFleets) =>
        forFleets ? new FleetOperator(name, destroy, FleetInsertion()) : Classic(name, destroy);

    private sealed class Of<V> : RepairKernels
        where V : struct, ILanes<V>
    {
        public override Operator Classic(string name, IDestroy destroy) =>
            new ClassicOperator<V>(name, destroy, makesManyTries: false);

        public override Operator MultiStart(string name, IDestroy destroy) =>
            new ClassicOperator<V>(name, destroy, makesManyTries: true);

        public override IFleetInsertion FleetInsertion() => new FleetInsertion<V>();

        public override IFleetMultiStart FleetMultiStart() => new FleetMultiStart<V>();
    }
}
