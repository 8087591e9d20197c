using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using Nlns.CommandLine;

namespace Nlns.Engines;

/// <summary>
/// Opens sessions. The native library loads with the first one, so a run that needs none never pays for it.
/// </summary>
internal static partial class OnnxRuntime
{
    private const string CudaNeeds = "it needs an NVIDIA GPU of compute capability 7.5, its driver, and CUDA 13";

    /// <summary>Of a session on the GPU. The largest batch of our own policies takes under half of it.</summary>
    private const long GpuArenaBytes = 2L << 30;

    private static readonly Lazy<bool> Loaded = new(Load);

#if CUDA
    private static bool HasCudaProvider => true;
#else
    private static bool HasCudaProvider => false;
#endif

    public static InferenceSession Open(byte[] model, bool cuda) =>
        Open(options => new InferenceSession(model, options), cuda);

    public static InferenceSession Open(string path, bool cuda) =>
        Open(options => new InferenceSession(path, options), cuda);

    private static InferenceSession Open(Func<SessionOptions, InferenceSession> create, bool cuda)
    {
        if (cuda && !HasCudaProvider)
            throw new EngineException("this build has no CUDA provider; build with -p:Cuda=true");
        _ = Loaded.Value;

        // The workers are our own threads, and shapes change from call to call.
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            EnableMemoryPattern = false,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
        };
        options.AddSessionConfigEntry("session.use_env_allocators", "1");
        try
        {
            if (cuda)
                AppendCuda(options);
            return create(options);
        }
        catch (Exception error) when (error is OnnxRuntimeException or EntryPointNotFoundException)
        {
            throw new EngineException(
                $"{(cuda ? CudaNeeds : "ONNX Runtime cannot load the model")}: {error.Message}",
                error
            );
        }
    }

    // All keys are set at once, since a second update would reset the others.
    private static void AppendCuda(SessionOptions options)
    {
        using var provider = new OrtCUDAProviderOptions();
        provider.UpdateOptions(
            new Dictionary<string, string>
            {
                // Naming the device makes the provider ask the driver whether there is one.
                ["device_id"] = "0",

                // TF32 would move the logits away from the other engines'.
                ["use_tf32"] = "0",
                ["gpu_mem_limit"] = $"{GpuArenaBytes}",
            }
        );
        options.AppendExecutionProvider_CUDA(provider);
    }

    private static bool Load()
    {
        // Native code on Unix does not see what .NET's own setter sets.
        if (OperatingSystem.IsWindows())
            Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        else
            _ = setenv("ORT_DISABLE_TELEMETRY", "1", 1);
        try
        {
            var quiet = new EnvironmentCreationOptions
            {
                logId = "nlns",
                logLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
            };
            OrtEnv environment = OrtEnv.IsCreated ? OrtEnv.Instance() : OrtEnv.CreateInstanceWithOptions(ref quiet);
            environment.DisableTelemetryEvents();

            // All sessions share one arena on the host, so that its size does not grow with the number of models.
            using var defaults = new OrtArenaCfg(
                maxMemory: 0,
                arenaExtendStrategy: -1,
                initialChunkSizeBytes: -1,
                maxDeadBytesPerChunk: -1
            );
            using var host = new OrtMemoryInfo(
                OrtMemoryInfo.allocatorCPU,
                OrtAllocatorType.ArenaAllocator,
                0,
                OrtMemType.Default
            );
            environment.CreateAndRegisterAllocator(host, defaults);
            return true;
        }
        catch (Exception error)
            when (error is TypeInitializationException or DllNotFoundException or EntryPointNotFoundException)
        {
            throw new MissingException(
                "the ONNX Runtime library (libonnxruntime) cannot be loaded; it belongs beside the program",
                error
            );
        }
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);
}
