using TorchSharp;

namespace Nlns.Training.Learning;

/// <summary>What a training runs on.</summary>
/// <param name="Device">Computes the gradients.</param>
/// <param name="Threads">Sample the repairs.</param>
/// <param name="SamplesOnDevice">
/// Whether the policy's logits for sampling come from the device, not from the SIMD engine.
/// </param>
internal sealed record Hardware(torch.Device Device, int Threads, bool SamplesOnDevice = false);
