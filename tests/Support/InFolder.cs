using System.Diagnostics;
using System.Text.Json;

namespace Nlns.Tests.Support;

public sealed record Finished(int Code, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Succeeded().Output).RootElement;
    public double Cost => Json.GetProperty("cost").GetDouble();

    public Finished Succeeded()
    {
        Assert.True(Code == 0, $"exit code {Code}: {Output}{Errors}");
        return this;
    }

    /// <summary>One line on standard error that holds each of the words, and nothing else.</summary>
    public void Refused(int code, params string[] words)
    {
        Assert.Equal((code, ""), (Code, Output));
        string line = Assert.Single(Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(words, word => Assert.Contains(word, line));
    }
}

/// <summary>Tests that run the programs, each in an empty folder of its own.</summary>
public abstract class InFolder : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("nlns-test-");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Join(folder.FullName, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Words are separated by spaces; EXAMPLE is the example instance.</summary>
    protected Process Start(string command)
    {
        string[] words = [.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "EXAMPLE" ? Repository.Example : word)];
        words[0] = Path.Join(AppContext.BaseDirectory, words[0]);

        // Tests started as a background job would pass on an ignored Ctrl+C.
        if (OperatingSystem.IsLinux()) words = ["env", "--default-signal=INT", .. words];
        return Process.Start(new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Without MKL_CBWR, libtorch's last digits depend on where its buffers happen to lie.
            Environment = { ["ORT_DISABLE_TELEMETRY"] = "1", ["MKL_CBWR"] = "COMPATIBLE", ["LC_ALL"] = "de_DE.UTF-8" },
        })!;
    }

    protected Finished Run(string command) => Finish(Start(command));

    protected static Finished Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience)) process.Kill();
            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    protected static Finished Signal(Process process, string signal)
    {
        using (var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"])) kill.WaitForExit();
        return Finish(process);
    }

    protected static void WaitUntil(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20)) Assert.True(waited.Elapsed < Patience, "the condition never held");
    }
}
