using Nlns.Formats.Benchmarks;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Formats.Json;
using Nlns.Formats.Tables;
using Nlns.Formats.Vroom;

namespace Nlns.Formats;

/// <summary>Tells the formats of instances apart by content, and hands each to its reader.</summary>
internal static class InstanceReader
{
    /// <summary>A text format shows itself within this many lines.</summary>
    private const int HeadLines = 20;

    /// <summary>The name of an instance that comes from a stream or from standard input.</summary>
    private const string Unnamed = "input";

    public static Instance ReadOne(string path, ReadOptions options)
    {
        Instance[] instances = ReadAll(path, options);
        return InputException.Naming(path, () => TheOnly(instances));
    }

    /// <summary>Reads from a stream, which it closes.</summary>
    public static Instance ReadOne(Stream stream, ReadOptions options)
    {
        using InputFile file = InputFile.Of(stream, options.Encoding);
        return TheOnly(Read(file, Unnamed, options));
    }

    public static Instance[] ReadAll(string path, ReadOptions options) => InputException.Naming(path, () =>
        {
            using InputFile file = InputFile.Open(path, options.Encoding);
            Instance[] instances = Read(
                file,
                path == Files.StandardInput ? Unnamed : Path.GetFileNameWithoutExtension(path),
                options with
                {
                    OpenFile = options.OpenFile ?? (name => Files.Open(name)),
                },
                Path.GetDirectoryName(path)
            );
            return Array.ConvertAll(instances, instance => instance with { Source = path });
        });

    public static Instance[] Read(InputFile file, string name, ReadOptions options, string? folder = null)
    {
        var report = new InputReport
        {
            Hash = file.Hash(),
            GivenEncoding = options.Encoding,
            Folder = folder ?? "",
        };
        options = Mapping.Into(options, report);
        if (file.Head is [Unpickler.Protocol, <= 5, ..])
        {
            IEnumerable<RawInstance> set = PickledSet.Parse(file.ReadAllBytes());
            return
            [
                .. set.Select(
                    (raw, index) =>
                        raw.ToInstance($"{name}-{index:00000}", options, new InputReport { Hash = report.Hash })
                ),
            ];
        }

        bool isWorkbook = Workbook.Recognises(file);
        if (!isWorkbook && file.Survey.IsGuessed)
            report.GuessedEncoding = file.Survey.Encoding.WebName;
        JsonNode? json =
            !isWorkbook && JsonParser.Recognises(file)
                ? JsonParser.Parse(file, field => JsonInstance.HoldsMatrix(field) || VroomInstance.HoldsMatrix(field))
                : null;
        if (json is not null && VroomInstance.Recognises(json) && !JsonInstance.HasStops(json) || options.IsVroom)
            return [ReadVroom(json, options, report) with { Name = name }];

        RawInstance raw =
            json is not null ? JsonInstance.Read(json, options, report)
            : isWorkbook ? TableInstance.ReadWorkbook(file, options, report)
            : ReadText(file, options, report);
        if (options.Sheet is not null && report.Sheet is null)
            report.Warnings.Add($"{OptionNames.Sheet} was not used, as the file is no workbook");
        bool namesColumns =
            options.Depot is not null
            || options.Columns?.Count > 0
            || options.FleetFile is not null
            || options.Where is not null
            || options.PlacesFile is not null;
        if (namesColumns && !raw.IsPlannersOwn)
        {
            throw new InputException(
                $"{OptionNames.Depot}, {OptionNames.Columns}, {OptionNames.Where}, {OptionNames.Places} and "
                    + $"{OptionNames.Fleet} apply to spreadsheets and JSON, and this is a benchmark format"
            );
        }

        return [raw.ToInstance(name, options, report)];
    }

    private static Instance TheOnly(Instance[] instances) =>
        instances is [var only]
            ? only
            : throw new InputException($"this is a set of {instances.Length} instances; use nlns batch");

    private static Instance ReadVroom(JsonNode? json, ReadOptions options, InputReport report)
    {
        if (json is null)
            throw new InputException("not valid JSON; an answer in VROOM's format needs a problem in VROOM's JSON");
        var usable = new ReadOptions
        {
            Encoding = options.Encoding,
            Vehicles = options.Vehicles,
            RoadsFile = options.RoadsFile,
            RoadServer = options.RoadServer,
            IsVroom = options.IsVroom,
            VroomFlags = options.VroomFlags,
            Routers = options.Routers,
            RequireSize = options.RequireSize,
            OnStops = options.OnStops,
            OnVehicles = options.OnVehicles,
            Strict = options.Strict,
            Balance = options.Balance,
            LateCost = options.LateCost,
            MaxLate = options.MaxLate,
            FewestVehiclesFirst = options.FewestVehiclesFirst,
            OpenFile = options.OpenFile,
            NamesOfOptions = options.NamesOfOptions,
        };
        if (options != usable)
        {
            throw new InputException(
                "VROOM's JSON states its whole problem, "
                    + "and of the options for it takes only those on the number of vehicles, the balance, "
                    + "lateness and the roads"
            );
        }
        Instance instance = DayOptions.Apply(VroomInstance.Read(json, options, report), options, report);
        return instance with
        {
            Vehicles = options.Vehicles,
            FewestVehiclesFirst = options.FewestVehiclesFirst,
            Warnings = report.Finish(options.NamesOfOptions, options.Strict),
        };
    }

    private static RawInstance ReadText(InputFile file, ReadOptions options, InputReport report)
    {
        Token[] head = [.. file.Lines().Take(HeadLines)];
        if (head.Length == 0)
            throw new InputException("the file is empty");
        if (PairFiles.Recognises(head))
            return PairFiles.Read(file, head, options, report);
        if (head.Any(line => TsplibDocument.Recognises(line.Text)))
            return Tsplib.Read(file, options, report);
        if (
            head.Any(Solomon.IsHeader)
            && head.Any(line => line.Text.StartsWith("VEHICLE", StringComparison.OrdinalIgnoreCase))
        )
        {
            return Solomon.Read(file, options, report);
        }

        Token[] words = head[0].Words();
        bool isDimacs = words.Length >= 2 && words.All(word => word.IsNumber);
        return isDimacs ? Dimacs.Read(file) : TableInstance.ReadText(file, options, report);
    }
}
