using Nlns.Destroy;
using Nlns.Repair;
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

    private sealed class Of<V> : Kernels
        where V : struct, ILanes<V>
    {
        public override IFeatures Features(PolicyKind kind) =>
            kind == PolicyKind.Compact ? new CompactFeatures<V>() : new AttentionFeatures();

        public override IPolicy Policy(PolicyKind kind, Weights weights) =>
            kind == PolicyKind.Compact ? new CompactKernel<V>(weights) : new AttentionKernel<V>(weights);

        public override Operator Classic(string name, DestroySpec destroy) => new ClassicOperator<V>(name, destroy);
    }
}
