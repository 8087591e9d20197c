using System.Security.Cryptography;
using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Training.Networks;

namespace Nlns.Training.Learning;

/// <summary>
/// Where an operator's training stands. The file is a signature, a version, these fields and their SHA-256.
/// </summary>
/// <param name="Settings">The settings of the whole set.</param>
/// <param name="Destroy">The destroy of this operator.</param>
/// <param name="Split">Whether its instances allow split delivery.</param>
/// <param name="Latest">The weights to go on from.</param>
/// <param name="Kept">The weights that validation chose.</param>
/// <param name="BestCost">The lowest validation cost so far.</param>
/// <param name="Seconds">Spent so far.</param>
/// <param name="RandomState">The state of the random stream that seeds all others.</param>
/// <param name="Log">The learning curve.</param>
/// <param name="LearnerState">The optimizers and the pool.</param>
internal sealed record Checkpoint(
    TrainingSettings Settings,
    DestroySpec Destroy,
    bool Split,
    NetworkWeights Latest,
    NetworkWeights Kept,
    double BestCost,
    double Seconds,
    ulong RandomState,
    LogRow[] Log,
    byte[] LearnerState
)
{
    public const string Extension = ".checkpoint";

    private const int FormatVersion = 1;
    private const int HashBytes = SHA256.HashSizeInBytes;

    public string Name => NameOf(Settings.Policy, Destroy);

    private static ReadOnlySpan<byte> Signature => "NLNSCKPT"u8;

    /// <summary>Before the first update: with a set's weights, or with random ones.</summary>
    public static Checkpoint Initial(
        TrainingSettings settings,
        DestroySpec destroy,
        bool split,
        StartingSet? from = null
    )
    {
        var rng = new Rng((ulong)settings.Seed);
        NetworkWeights weights = from?.WeightsFor(destroy, rng) ?? RandomFor(settings, rng);
        return new Checkpoint(
            settings,
            destroy,
            split,
            weights,
            weights,
            double.PositiveInfinity,
            0,
            rng.State,
            [],
            []
        );
    }

    public static string NameOf(PolicyKind policy, DestroySpec destroy) =>
        $"{policy}-{destroy.KindName}-{destroy.Degree}".ToLowerInvariant();

    public static Checkpoint Read(string path) => InputException.Naming(path, () => Parse(Files.ReadBytes(path)));

    public string PathIn(string folder) => Path.Join(folder, Name + Extension);

    public string ModelPath(string folder) => Path.Join(folder, Name + ".onnx");

    public void Write(string path)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Signature);
        writer.Write(FormatVersion);
        writer.Write(Settings.ToJson());
        writer.Write(Destroy.ToString());
        writer.Write(Split);
        writer.WriteNetworks(Latest);
        writer.WriteNetworks(Kept);
        writer.Write(BestCost);
        writer.Write(Seconds);
        writer.Write(RandomState);
        writer.WriteArray(Log);
        writer.WriteArray(LearnerState);
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        Files.Write(path, stream.ToArray());
    }

    public OperatorModel ToModel(NetworkWeights weights)
    {
        // A model that is shipped should not tell where its instances lay.
        TrainingSettings shown = Settings with
        {
            Destroy = $"{Destroy}",
            Batches = weights.Batches,
            Seconds = null,
            Family = Path.GetFileName(Settings.Family),
            Instances = Path.GetFileName(Settings.Instances),
            From = Path.GetFileName(Settings.From),
            Reading = null,
        };
        return OperatorModel.Create(Name, Settings.Policy, weights.Policy, Destroy, Split, shown.ToJson());
    }

    /// <summary>Writes the policy, and its critic beside it. Returns the policy's path.</summary>
    public string Export(NetworkWeights weights, string folder)
    {
        if (weights.Critic.Count > 0)
        {
            ModelFile critic = ModelFile.Create(
                AttentionNetwork.CriticGraph(weights.Critic),
                ModelFile.FirstFormat,
                ("critic", Name)
            );
            Files.Write(Path.Join(folder, Name + ModelSet.CriticSuffix), critic.Bytes);
        }
        Files.Write(ModelPath(folder), ToModel(weights).File.Bytes);
        return ModelPath(folder);
    }

    private static NetworkWeights RandomFor(TrainingSettings settings, Rng rng) =>
        settings.Policy == PolicyKind.Attention
            ? new NetworkWeights(AttentionPolicy.Random(rng), Critic.Random(rng), Batches: 0)
            : new NetworkWeights(CompactPolicy.Random(settings.Hidden!, rng), Critic: [], Batches: 0);

    private static Checkpoint Parse(byte[] bytes)
    {
        if (bytes.Length < Signature.Length + sizeof(int) + HashBytes || !bytes.AsSpan().StartsWith(Signature))
            throw new InputException("not a checkpoint of nlns-train");
        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, bytes.Length - Signature.Length));
        int version = reader.ReadInt32();
        if (version > FormatVersion)
            throw new InputException($"its format {version} is newer than this program's {FormatVersion}; update Nlns");
        if (!bytes.AsSpan().EndsWith(SHA256.HashData(bytes.AsSpan(..^HashBytes))))
            throw new InputException("the checkpoint is damaged or cut short");

        return new Checkpoint(
            Settings: TrainingSettings.FromJson(reader.ReadString()),
            Destroy: DestroySpec.Parse(reader.ReadString()),
            Split: reader.ReadBoolean(),
            Latest: reader.ReadNetworks(),
            Kept: reader.ReadNetworks(),
            BestCost: reader.ReadDouble(),
            Seconds: reader.ReadDouble(),
            RandomState: reader.ReadUInt64(),
            Log: reader.ReadArray<LogRow>(),
            LearnerState: reader.ReadArray<byte>()
        );
    }
}
