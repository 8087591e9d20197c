using TorchSharp;

namespace Nlns.Training.Networks;

/// <summary>
/// The numbers that are passed to libtorch. TorchSharp does not keep a scalar alive during a call, so a collection that
/// another thread causes could free it while libtorch reads it. Every scalar is therefore one of these or is held by a
/// using, and no operator is used that makes one of its own, as + does.
/// </summary>
internal static class Scalars
{
    public static Scalar One { get; } = 1.ToScalar();

    public static Scalar MinusOne { get; } = (-1).ToScalar();

    public static Scalar MinusInfinity { get; } = float.NegativeInfinity.ToScalar();

    public static torch.Tensor Plus(this torch.Tensor one, torch.Tensor other) => one.add(other, One);

    public static torch.Tensor Minus(this torch.Tensor one, torch.Tensor other) => one.add(other, MinusOne);

    public static torch.Tensor Times(this torch.Tensor tensor, double factor)
    {
        using Scalar held = factor.ToScalar();
        return tensor.mul(held);
    }
}
