using System.Diagnostics;

namespace Nlns.Tests.Support;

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

    /// <summary>
    /// Words are separated by spaces; EXAMPLE is the example instance, and ORDERS the example workbook.
    /// </summary>
    protected Process Start(string command, params (string Name, string Value)[] variables)
    {
        string[] words =
        [
            .. command
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    word switch
                    {
                        "EXAMPLE" => Repository.Example,
                        "ORDERS" => Repository.Orders,
                        _ => word,
                    }
                ),
        ];
        words[0] = words[0] == "bash" ? words[0] : Programs.PathOf(words[0]);

        // Tests started as a background job would pass on an ignored Ctrl+C or hang-up.
        if (OperatingSystem.IsLinux())
            words = ["env", "--default-signal=INT,HUP", .. words];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Without MKL_CBWR, libtorch's last digits depend on where its buffers happen to lie.
            Environment =
            {
                ["ORT_DISABLE_TELEMETRY"] = "1",
                ["MKL_CBWR"] = "COMPATIBLE",
                ["LC_ALL"] = "de_DE.UTF-8",
            },
        };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    protected Finished Run(string command, params (string Name, string Value)[] variables) =>
        Finish(Start(command, variables));

    protected Finished RunWithInput(string command, string input)
    {
        Process process = Start(command);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return Finish(process);
    }

    protected static Finished Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
                process.Kill();
            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    protected static Finished Signal(Process process, string signal)
    {
        using (var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]))
            kill.WaitForExit();
        return Finish(process);
    }

    protected static void WaitUntil(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < Patience, "the condition never held");
            Thread.Sleep(20);
        }
    }
}
