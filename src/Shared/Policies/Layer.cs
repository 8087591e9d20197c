using Nlns.Simd;

namespace Nlns.Policies;

/// <summary>A linear layer as the kernels read it. Its matrix has a row for each input.</summary>
internal sealed record Layer(AlignedFloats Weight, AlignedFloats Bias);
