using System.Text.Json;
using Nlns.CommandLine;

namespace Nlns.Training.Tuning;

/// <summary>Where one shard's fit stands. It is saved after every pair of runs.</summary>
/// <param name="Format">The version of its file.</param>
/// <param name="Task">A hash of the days, the budget and the set that it starts from.</param>
/// <param name="Point">The present point of the <see cref="SettingsSpace"/>.</param>
/// <param name="Mean">The mean of the points so far, in which the later ones weigh more. It is the result.</param>
internal sealed record FitState(int Format, string Task, double[] Point, double[] Mean)
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The pairs of runs that it has made.</summary>
    public int Pairs { get; init; }

    public double Seconds { get; init; }

    /// <summary>The mean size of the change between the two runs of a pair, in percent.</summary>
    public double UsualChange { get; init; }

    public bool IsFinished { get; init; }

    public static string PathIn(string folder, Shard shard) => Path.Join(folder, $"tune{shard.Suffix}.checkpoint.json");

    /// <summary>Returns null if there is no such file.</summary>
    public static FitState? Read(string path) =>
        File.Exists(path) ? InputException.Naming(path, () => Parse(Files.ReadBytes(path))) : null;

    public void Write(string path) => Files.Write(path, JsonSerializer.SerializeToUtf8Bytes(this, Json));

    private static FitState Parse(byte[] bytes)
    {
        try
        {
            FitState state = JsonSerializer.Deserialize<FitState>(bytes, Json) ?? throw new JsonException();
            return state.Format <= FormatVersion
                ? state
                : throw new InputException(
                    $"its format {state.Format} is newer than this program's {FormatVersion}; update Nlns"
                );
        }
        catch (JsonException error)
        {
            throw new InputException("the checkpoint is damaged or cut short", error);
        }
    }
}
