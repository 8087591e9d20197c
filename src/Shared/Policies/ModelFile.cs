using Google.Protobuf;
using Onnx;

namespace Nlns.Policies;

/// <summary>An ONNX file with our metadata, whose keys start with "nlns.".</summary>
internal sealed class ModelFile
{
    /// <summary>
    /// The contract of operators since they have a mask. Critics and selectors are still of the first.
    /// </summary>
    public const int MaskedFormat = 2;

    public const int FirstFormat = 1;

    private const string Prefix = "nlns.";
    private const int IrVersion = 8;
    private const int Opset = 17;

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
        if (model.Graph is null)
            throw new InputException("not an ONNX model: it holds no graph");
        if (!int.TryParse(this["format"], out int format) || format < FirstFormat)
            throw new InputException($"the format version '{this["format"]}' is not a number from 1 up");
        if (format > MaskedFormat)
            throw new InputException($"its format {format} is newer than this program's {MaskedFormat}; update Nlns");
        Format = format;
    }

    public byte[] Bytes { get; }
    public int Format { get; }
    public GraphProto Graph => model.Graph;

    /// <summary>The files beside it that hold its weights, as PyTorch's exporter writes them by default.</summary>
    public IEnumerable<string> WeightFiles =>
        Graph
            .Initializer.Where(tensor => tensor.DataLocation == TensorProto.Types.DataLocation.External)
            .SelectMany(tensor => tensor.ExternalData)
            .Where(entry => entry.Key == "location")
            .Select(entry => entry.Value)
            .Distinct();

    public string this[string key] =>
        Find(key) ?? throw new InputException($"the model's metadata lacks '{Prefix}{key}'");

    public static ModelFile Read(string path) => new(Files.ReadBytes(path, Limits.ModelBytes));

    public static ModelFile Create(GraphProto graph, int format, params (string Key, string Value)[] metadata)
    {
        var model = new ModelProto
        {
            IrVersion = IrVersion,
            ProducerName = "nlns-train",
            Graph = graph,
        };
        model.OpsetImport.Add(new OperatorSetIdProto { Version = Opset });
        return Create(model, format, metadata);
    }

    public static ModelFile Create(ModelProto model, int format, params (string Key, string Value)[] metadata)
    {
        foreach (var (key, value) in metadata.Prepend(("format", $"{format}")))
            model.MetadataProps.Add(new StringStringEntryProto { Key = Prefix + key, Value = value });
        return new ModelFile(model.ToByteArray());
    }

    public string? Find(string key) => model.MetadataProps.FirstOrDefault(entry => entry.Key == Prefix + key)?.Value;
}
