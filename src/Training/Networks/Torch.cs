using System.Runtime.InteropServices;
using Nlns.CommandLine;
using TorchSharp;

namespace Nlns.Training.Networks;

/// <summary>Loads libtorch and picks its device.</summary>
internal static class Torch
{
    private const int TrimThreshold = -1, MmapThreshold = -3;

    public static torch.Device Open(Device wanted, int threads)
    {
        // glibc hands large blocks back to the kernel at once, and each batch would fault its tensors in again.
        if (OperatingSystem.IsLinux()) _ = mallopt(MmapThreshold, 32 << 20) + mallopt(TrimThreshold, 512 << 20);
        try
        {
            torch.set_num_threads(threads);
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or NotSupportedException)
        {
            throw new MissingException($"libtorch cannot be loaded: {error.GetBaseException().Message.Split('\n')[0]}", error);
        }

        // A failed CUDA load is silent, so ask.
        if (wanted != Device.Cpu && torch.cuda.is_available()) return torch.CUDA;
        return wanted != Device.Cuda ? torch.CPU : throw new MissingException("CUDA is not available: the trainer needs a build with -p:Cuda=true, an NVIDIA GPU and a driver for CUDA 12.8");
    }

    [DllImport("libc")]
    private static extern int mallopt(int parameter, int value);
}
