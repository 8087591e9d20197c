using System.IO.Compression;
using System.Runtime.InteropServices;
using Nlns.Formats;
using Nlns.Models;
using Nlns.Problem;

namespace Nlns.Training.Import;

/// <summary>What torch.save wrote, in the legacy layout or the zip of PyTorch 1.6 on, read as plain data.</summary>
internal sealed class TorchFile
{
    private const string Rebuild = "torch._utils._rebuild_tensor_v2";
    private static readonly string[] AllowedNames = ["collections.OrderedDict", "torch.FloatStorage", Rebuild];
    private readonly Dictionary<string, float[]> storages = [];

    public TorchFile(byte[] bytes) => Root = AsDictionary(bytes switch
    {
        [(byte)'P', (byte)'K', ..] => ReadZip(bytes),
        [Unpickler.Protocol, ..] => ReadLegacy(bytes),
        _ => throw new InputException("not a PyTorch file"),
    });

    public Dictionary<object, object?> Root { get; }

    public static Dictionary<object, object?> AsDictionary(object? value) =>
        value as Dictionary<object, object?> ?? (value as Unpickler.Call)?.Items ?? throw new InputException("the file does not hold a dictionary with 'parameters'");

    /// <summary>A tensor's values in row-major order, however it was strided.</summary>
    public WeightTensor Tensor(object? value, string name, params long[] expected)
    {
        if (value is not Unpickler.Call { Name: Rebuild, Arguments: [Unpickler.Persistent { Id: List<object?> and [_, _, string key, ..] }, long offset, List<object?> shape, List<object?> strides, ..] }
            || !storages.TryGetValue(key, out float[]? storage) || strides.Count != shape.Count || !strides.All(stride => stride is long))
            throw new InputException($"the tensor '{name}' is missing or damaged");
        if (!shape.SequenceEqual(expected.Cast<object>())) throw new InputException($"the tensor '{name}' is not of shape [{string.Join(", ", expected)}]");

        IEnumerable<long> places = [offset];
        foreach (var (side, stride) in expected.Zip(strides.Cast<long>())) places = places.SelectMany(start => Enumerable.Range(0, (int)side).Select(step => start + step * stride));
        return new(expected, [.. places.Select(place => place >= 0 && place < storage.Length ? storage[place] : throw new InputException($"the tensor '{name}' reaches outside its data"))]);
    }

    // Five pickles: a magic number, a version, facts about the system, the object, and the keys of the storages that follow.
    private object? ReadLegacy(byte[] bytes)
    {
        var pickles = new Unpickler(bytes, AllowedNames);
        object?[] parts = [.. Enumerable.Range(0, 5).Select(_ => pickles.Load())];
        if (parts is not [_, 1001L, _, var root, List<object?> keys]) throw new InputException("not a PyTorch file");
        foreach (string key in keys.OfType<string>())
            storages[key] = MemoryMarshal.Cast<byte, float>(pickles.Take(sizeof(float) * BitConverter.ToInt64(pickles.Take(sizeof(long))))).ToArray();
        return root;
    }

    private object? ReadZip(byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Any(entry => entry.Length is < 0 or > Limits.ModelBytes) || archive.Entries.Sum(entry => entry.Length) > Limits.ModelBytes)
                throw new InputException($"the archive unpacks to more than the limit of {Limits.ModelBytes / 1_000_000} MB");
            foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.FullName.EndsWith("/data/" + entry.Name, StringComparison.Ordinal)))
                storages[entry.Name] = MemoryMarshal.Cast<byte, float>(Unpack(entry)).ToArray();
            return new Unpickler(Unpack(archive.Entries.FirstOrDefault(entry => entry.Name == "data.pkl") ?? throw new InputException("not a PyTorch file: it has no data.pkl")), AllowedNames).Load();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException($"the zip archive is damaged: {error.Message}", error);
        }
    }

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return content;
    }
}
