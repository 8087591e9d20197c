using System.Runtime.InteropServices;
using Nlns.CommandLine;
using TorchSharp;

namespace Nlns.Training.Networks;

/// <summary>
/// Loads libtorch and picks its device. TorchSharp hides why a load failed, so the system's loader is asked.
/// </summary>
internal static class Libtorch
{
    // glibc's settings for mallopt.
    private const int TrimThreshold = -1;
    private const int MmapThreshold = -3;

    private const string CudaLibrary = "libtorch_cuda.so";
    private const string OwnLibtorch =
        "build the trainer with -p:Libtorch=false, and pass the lib folder of a PyTorch 2.10 install as --libtorch";

    /// <param name="wanted">The user's choice.</param>
    /// <param name="threads">The threads that share the work within one operation.</param>
    /// <param name="folder">Of another libtorch to use, such as a PyTorch install's.</param>
    public static torch.Device Open(Device wanted, int threads, string? folder)
    {
        KeepFreedMemory();
        if (folder is not null)
            LoadFrom(folder);

        // TorchSharp would print a page that blames another package.
        if (folder is null && HasCudaLibrary(folder) && BundledLoadError(CudaLibrary) is { } failure)
            throw new MissingException($"the bundled CUDA libtorch cannot be loaded: {failure}; {OwnLibtorch}");
        try
        {
            torch.set_num_threads(threads);
        }
        catch (Exception error)
            when (error is TypeInitializationException or DllNotFoundException or NotSupportedException)
        {
            string? fromLoader = BundledLoadError("libtorch_cpu.so", "libtorch.so", "libLibTorchSharp.so");
            throw new MissingException(Explain(fromLoader ?? error.GetBaseException().Message.Split('\n')[0]), error);
        }

        if (wanted == Device.Cpu)
            return torch.CPU;
        if (WhyNoCuda(folder) is not { } reason)
            return torch.CUDA;
        if (wanted == Device.Cuda)
            throw new MissingException($"CUDA is not available: {reason}");
        if (HasCudaLibrary(folder))
            ProgressLine.Say($"note: training on the CPU, as CUDA is not available: {reason}");
        return torch.CPU;
    }

    /// <summary>Runs some training, and turns a failure of the device into one line.</summary>
    public static T Guarded<T>(Func<T> train)
    {
        try
        {
            return train();
        }
        catch (ExternalException error)
        {
            string cause = error.Message.Split('\n')[0];
            throw new MissingException(
                $"libtorch failed: {cause}; --resume goes on from the last checkpoint, "
                    + "and a smaller --batch-size needs less memory",
                error
            );
        }
    }

    /// <summary>What the loader said, with the requirement behind it where that is known.</summary>
    public static string Explain(string loaderMessage) =>
        loaderMessage.Contains("GLIBCXX", StringComparison.Ordinal)
            ? "libtorch needs a C++ runtime with GLIBCXX_3.4.30, as in GCC 12, Debian 12 and Ubuntu 22.04: "
                + $"{loaderMessage}"
            : $"libtorch cannot be loaded: {loaderMessage}";

    /// <summary>Returns why the library does not load, or null if it does.</summary>
    public static string? LoadError(string path)
    {
        try
        {
            NativeLibrary.Load(path);
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The runtime's advice on diagnosing comes first, and the loader's own words last.
            return error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[
                ^1
            ];
        }
    }

    // Once these are loaded, TorchSharp's own library binds to them by name.
    private static void LoadFrom(string folder)
    {
        string[] names =
            OperatingSystem.IsWindows() ? ["torch_cpu.dll", "torch.dll"]
            : OperatingSystem.IsMacOS() ? ["libtorch.dylib"]
            : ["libtorch.so"];
        foreach (string path in names.Select(name => Path.GetFullPath(Path.Join(folder, name))))
        {
            if (!File.Exists(path))
            {
                throw new InputException(
                    $"{folder}: there is no {Path.GetFileName(path)}; "
                        + "--libtorch takes the lib folder of a PyTorch install"
                );
            }

            if (LoadError(path) is { } error)
                throw new MissingException(Explain(error));
        }

        // TorchSharp would load the bundled one as well, and two of them abort the process.
        if (Bundled(names[0]) is not null)
        {
            throw new InputException(
                "--libtorch needs a trainer without its own libtorch; build one with -p:Libtorch=false"
            );
        }
    }

    private static string? WhyNoCuda(string? folder)
    {
        if (!HasCudaLibrary(folder) && !torch.cuda.is_available())
            return "this trainer has no CUDA libtorch; build it with -p:Cuda=true, or pass --libtorch";
        if (!torch.cuda.is_available())
            return "it needs an NVIDIA GPU and a driver for CUDA 12.8";
        try
        {
            // A GPU that this libtorch has no code for counts as available, and fails at its first kernel.
            using var scope = torch.NewDisposeScope();
            torch.Tensor ones = torch.ones(2, 2, device: torch.CUDA);
            return ones.mm(ones).sum().item<float>() == 8 ? null : "the GPU gives a wrong result";
        }
        catch (ExternalException error)
        {
            return error.Message.Split('\n')[0];
        }
    }

    private static bool HasCudaLibrary(string? folder) =>
        folder is null ? Bundled(CudaLibrary) is not null : File.Exists(Path.Join(folder, CudaLibrary));

    private static string? BundledLoadError(params string[] names) =>
        names.Select(Bundled).OfType<string>().Select(LoadError).FirstOrDefault(error => error is not null);

    private static string? Bundled(string name)
    {
        string[] folders =
        [
            AppContext.BaseDirectory,
            Path.Join(AppContext.BaseDirectory, "runtimes", "linux-x64", "native"),
        ];
        return folders.Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);
    }

    // glibc hands large blocks back to the kernel at once, and each batch would fault its tensors in again.
    private static void KeepFreedMemory()
    {
        if (!OperatingSystem.IsLinux())
            return;
        _ = mallopt(MmapThreshold, 32 << 20);
        _ = mallopt(TrimThreshold, 512 << 20);
    }

    [DllImport("libc")]
    private static extern int mallopt(int parameter, int value);
}
