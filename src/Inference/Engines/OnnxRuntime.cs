using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Nlns.CommandLine;

namespace Nlns.Inference.Engines;

/// <summary>Opens sessions. The native library loads with the first one, so a run that needs none never pays for it.</summary>
internal static partial class OnnxRuntime
{
#if CUDA
    public static bool HasCudaProvider => true;
#else
    public static bool HasCudaProvider => false;
#endif

    public static InferenceSession Open(string source, byte[] model, bool cuda)
    {
        using SessionOptions options = Options(cuda);
        try
        {
            return new InferenceSession(model, options);
        }
        catch (OnnxRuntimeException error)
        {
            throw new InputException($"{source}: ONNX Runtime cannot load the model: {error.Message}", error);
        }
    }

    /// <summary>Null if CUDA works here.</summary>
    public static string? WhyNoCuda()
    {
        if (!HasCudaProvider) return "this build has no CUDA provider; build with -p:Cuda=true";
        try
        {
            Options(cuda: true).Dispose();
            return null;
        }
        catch (OnnxRuntimeException error)
        {
            return $"it needs an NVIDIA GPU of compute capability 7.5, CUDA 13 and cuDNN 9. {error.Message}";
        }
    }

    // The workers are our own threads, and shapes change from call to call.
    private static SessionOptions Options(bool cuda)
    {
        Load();
        var options = new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1, EnableMemoryPattern = false, LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
        if (!cuda) return options;
        using var provider = new OrtCUDAProviderOptions();

        // TF32 would move the logits away from the other engines'.
        provider.UpdateOptions(new() { ["use_tf32"] = "0" });
        options.AppendExecutionProvider_CUDA(provider);
        return options;
    }

    private static void Load()
    {
        // Native code on Unix does not see what .NET's own setter sets.
        if (OperatingSystem.IsWindows()) Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        else _ = setenv("ORT_DISABLE_TELEMETRY", "1", 1);
        try
        {
            var quiet = new EnvironmentCreationOptions { logId = "nlns", logLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
            if (!OrtEnv.IsCreated) OrtEnv.CreateInstanceWithOptions(ref quiet).DisableTelemetryEvents();
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or EntryPointNotFoundException)
        {
            throw new MissingException("the ONNX Runtime library (libonnxruntime) cannot be loaded; it belongs beside the program", error);
        }
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);
}
