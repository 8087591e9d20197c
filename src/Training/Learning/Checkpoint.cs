using System.Security.Cryptography;
using Nlns.Destroy;
using Nlns.Formats;
using Nlns.Models;

namespace Nlns.Training.Learning;

/// <summary>A policy and its critic, which has no weights if there is none.</summary>
internal sealed record Snapshot(Weights Policy, Weights Critic, long Batches);

/// <summary>Where the training of one operator stands. The file is a signature, a version, these fields in order, and their SHA-256.</summary>
/// <param name="Recipe">Of the whole set.</param>
/// <param name="Destroy">Of this operator.</param>
/// <param name="Split">Whether its instances allow split delivery.</param>
/// <param name="Latest">The weights to go on from.</param>
/// <param name="Kept">The weights that validation chose.</param>
/// <param name="BestCost">The lowest validation cost so far.</param>
/// <param name="Seconds">Spent so far.</param>
/// <param name="RandomState">Of the one random stream.</param>
/// <param name="Log">The learning curve.</param>
/// <param name="LearnerState">The optimizers and the pool.</param>
internal sealed record Checkpoint(Recipe Recipe, DestroySpec Destroy, bool Split, Snapshot Latest, Snapshot Kept, double BestCost, double Seconds, ulong RandomState, LogRow[] Log, byte[] LearnerState)
{
    public const string Extension = ".checkpoint";
    private const int FormatVersion = 1;

    private static ReadOnlySpan<byte> Signature => "NLNSCKPT"u8;

    public string Name => NameOf(Recipe.Policy, Destroy);

    public static string NameOf(PolicyKind policy, DestroySpec destroy) => $"{policy}-{destroy.KindName}-{destroy.Degree}".ToLowerInvariant();

    public static Checkpoint Read(string path) => InputException.Naming(path, () =>
    {
        byte[] bytes = Files.ReadBytes(path);
        if (bytes.Length < Signature.Length + sizeof(int) + SHA256.HashSizeInBytes || !bytes.AsSpan().StartsWith(Signature)) throw new InputException("not a checkpoint of nlns-train");
        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, bytes.Length - Signature.Length));
        if (reader.ReadInt32() is > FormatVersion and var version) throw new InputException($"its format {version} is newer than this program's {FormatVersion}; update Nlns");
        if (!bytes.AsSpan().EndsWith(SHA256.HashData(bytes.AsSpan(..^SHA256.HashSizeInBytes)))) throw new InputException("the checkpoint is damaged or cut short");
        return new Checkpoint(Recipe.FromJson(reader.ReadString()), DestroySpec.Parse(reader.ReadString()), reader.ReadBoolean(), ReadSnapshot(), ReadSnapshot(),
            reader.ReadDouble(), reader.ReadDouble(), reader.ReadUInt64(), reader.ReadArray<LogRow>(), reader.ReadArray<byte>());

        Snapshot ReadSnapshot() => new(reader.ReadWeights(), reader.ReadWeights(), reader.ReadInt64());
    });

    public void Write(string path)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Signature);
        writer.Write(FormatVersion);
        writer.Write(Recipe.ToJson());
        writer.Write(Destroy.ToString());
        writer.Write(Split);
        foreach (Snapshot snapshot in (Snapshot[])[Latest, Kept])
        {
            writer.WriteWeights(snapshot.Policy);
            writer.WriteWeights(snapshot.Critic);
            writer.Write(snapshot.Batches);
        }
        writer.Write(BestCost);
        writer.Write(Seconds);
        writer.Write(RandomState);
        writer.WriteArray(Log);
        writer.WriteArray(LearnerState);
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        Files.Write(path, stream.ToArray());
    }

    // A model that is shipped should not tell where its instances lay.
    public OperatorModel ToModel(Snapshot snapshot) => OperatorModel.Create(Name, Recipe.Policy, snapshot.Policy, Destroy, Split,
        (Recipe with { Destroy = $"{Destroy}", Batches = snapshot.Batches, Seconds = null, Family = Path.GetFileName(Recipe.Family), Instances = Path.GetFileName(Recipe.Instances) }).ToJson());

    /// <summary>Writes the policy, and its critic beside it. Returns the policy's path.</summary>
    public string Export(Snapshot snapshot, string folder)
    {
        string stem = Path.Join(folder, Name);
        if (snapshot.Critic.Count > 0) Files.Write(stem + ModelSet.CriticSuffix, ModelFile.Create(AttentionNetwork.CriticGraph(snapshot.Critic), ("critic", Name)).Bytes);
        Files.Write(stem + ".onnx", ToModel(snapshot).File.Bytes);
        return stem + ".onnx";
    }
}
