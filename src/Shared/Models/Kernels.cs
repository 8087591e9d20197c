using Nlns.Destroy;
using Nlns.Repair;
using Nlns.Repair.Fleets;
using Nlns.Repair.Fleets.Tries;
using Nlns.Simd;

namespace Nlns.Models;

/// <summary>Makes the parts that are compiled for one vector width.</summary>
internal abstract class Kernels
{
    public static Kernels Widest { get; } = For(Lanes.WidestBits);

    /// <summary>Any width runs on any processor, in software if need be, so tests can cover all three.</summary>
    public static Kernels For(int bits) =>
        bits switch
        {
            512 => new Of<Lanes512>(),
            256 => new Of<Lanes256>(),
            _ => new Of<Lanes128>(),
        };

    public abstract IFeatures Features(PolicyKind kind);

    public abstract IPolicy Policy(PolicyKind kind, Weights weights);

    public abstract Operator Classic(string name, DestroySpec destroy);

    /// <summary>The classic operator with a try in each lane, wherever that suits the instance.</summary>
    public abstract Operator MultiStart(string name, DestroySpec destroy);

    public abstract IFleetInsertion FleetInsertion();

    public abstract IFleetMultiStart FleetMultiStart();

    /// <summary>The classic operator for instances with a fleet, or for those without.</summary>
    public Operator Classic(string name, DestroySpec destroy, bool forFleets) =>
        forFleets ? new FleetOperator(name, destroy.Create(), FleetInsertion()) : Classic(name, destroy);

    private sealed class Of<V> : Kernels
        where V : struct, ILanes<V>
    {
        public override IFeatures Features(PolicyKind kind) =>
            kind switch
            {
                PolicyKind.Compact => new CompactFeatures<V>(),
                PolicyKind.Fleet => new FleetFeatures<V>(),
                _ => new AttentionFeatures(),
            };

        public override IPolicy Policy(PolicyKind kind, Weights weights) =>
            kind != PolicyKind.Attention ? new CompactKernel<V>(weights) : new AttentionKernel<V>(weights);

        public override IFleetInsertion FleetInsertion() => new FleetInsertion<V>();

        public override IFleetMultiStart FleetMultiStart() => new FleetMultiStart<V>();

        public override Operator Classic(string name, DestroySpec destroy) =>
            new ClassicOperator<V>(name, destroy, makesManyTries: false);

        public override Operator MultiStart(string name, DestroySpec destroy) =>
            new ClassicOperator<V>(name, destroy, makesManyTries: true);
    }
}
