using Google.Protobuf;
using Nlns.Formats;
using Nlns.Problem;
using Onnx;

namespace Nlns.Models;

/// <summary>An ONNX file with our metadata, whose keys start with "nlns.".</summary>
internal sealed class ModelFile
{
    public const int FormatVersion = 1;
    private const string Prefix = "nlns.";
    private const int IrVersion = 8, Opset = 17;
    private readonly ModelProto model;

    public ModelFile(byte[] bytes)
    {
        Bytes = bytes;
        try
        {
            model = ModelProto.Parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new InputException("not an ONNX model, or a damaged one", error);
        }
        if (model.Graph is null) throw new InputException("not an ONNX model: it holds no graph");
        if (!int.TryParse(this["format"], out int format) || format < 1) throw new InputException($"the format version '{this["format"]}' is not a number from 1 up");
        if (format > FormatVersion) throw new InputException($"its format {format} is newer than this program's {FormatVersion}; update Nlns");
    }

    public byte[] Bytes { get; }
    public GraphProto Graph => model.Graph;

    public string this[string key] => Find(key) ?? throw new InputException($"the model's metadata lacks '{Prefix}{key}'");

    public string? Find(string key) => model.MetadataProps.FirstOrDefault(entry => entry.Key == Prefix + key)?.Value;

    public static ModelFile Read(string path) => new(Files.ReadBytes(path, Limits.ModelBytes));

    public static ModelFile Create(GraphProto graph, params (string Key, string Value)[] metadata) =>
        Create(new ModelProto { IrVersion = IrVersion, ProducerName = "nlns-train", OpsetImport = { new OperatorSetIdProto { Version = Opset } }, Graph = graph }, metadata);

    public static ModelFile Create(ModelProto model, params (string Key, string Value)[] metadata)
    {
        foreach (var (key, value) in metadata.Prepend(("format", $"{FormatVersion}")))
            model.MetadataProps.Add(new StringStringEntryProto { Key = Prefix + key, Value = value });
        return new(model.ToByteArray());
    }
}
