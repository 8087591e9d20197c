using Nlns.Repair;
using Nlns.Simd;

namespace Nlns.Policies;

/// <summary>Makes the features and the policies, compiled for one vector width.</summary>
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
    }
}
