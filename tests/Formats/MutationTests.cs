using System.Text;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Training.Import;

namespace Nlns.Tests.Formats;

public class MutationTests
{
    private static readonly string[] Fragments =
    [
        "-",
        "0",
        "1e400",
        "1e-400",
        "NaN",
        "99999999999",
        ".",
        ",",
        ";",
        "\"",
        "\n",
        " ",
        ":",
        "(",
        "[",
        "{",
        "}",
        "null",
        "\\ud800",
        "é",
    ];

    [Theory]
    [InlineData(Samples.Tsplib)]
    [InlineData(
        "DIMENSION:3\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:LOWER_ROW\nEDGE_WEIGHT_SECTION\n"
            + "1 2 3\nDEMAND_SECTION\n1 0\n2 1\n3 1\nDISTANCE:9\nVEHICLES:2"
    )]
    [InlineData(Samples.Csv)]
    [InlineData("id;lat;lon;demand;depot\n1;52,5;13,4;1.200,5;\n2;52,4;13,3;0;x")]
    [InlineData(Samples.Json)]
    [InlineData("{\"split\":true,\"stops\":[{\"demand\":0},{\"demand\":2}],\"matrix\":[[0,1],[2,0]]}")]
    [InlineData(Samples.Dimacs)]
    public void A_mutated_instance_is_solved_or_refused(string text) =>
        Mutate(Encoding.UTF8.GetBytes(text), ReadAndSolve);

    [Fact]
    public void A_mutated_pickle_is_solved_or_refused() => Mutate(Samples.Pickle, ReadAndSolve);

    [Theory]
    [InlineData("Route #1: 1\nRoute #2: 2 3\nCost 18")]
    [InlineData("Route 1: 0 - 1 ( 6 ) - 0\nRoute 2: 0 - 2 ( 5 ) - 3 ( 4 ) - 0\n18")]
    [InlineData("{\"format\":1,\"cost\":18,\"routes\":[[1],[2,3]],\"quantities\":[[6],[5,4]]}")]
    [InlineData("route,stop,customer,name,quantity\n1,1,1,,6\n2,1,2,,5\n2,2,3,,4\n")]
    public void A_mutated_plan_is_checked_or_refused(string text)
    {
        Instance instance = Samples.Parse(Samples.Tsplib);
        Mutate(Encoding.UTF8.GetBytes(text), bytes => Samples.ParsePlan(bytes, instance).Check(instance));
    }

    [Theory]
    [InlineData(",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0")]
    [InlineData("0 1.5 2\n3 0 inf\n5 6 0")]
    [InlineData("0;1,5;2\n;0;4\n;;0")]
    [InlineData("""{"code":"Ok","durations":[[0,1.5,2],[3,0,null],[5,6,0]],"sources":[{"name":"é"}]}""")]
    public void A_mutated_matrix_is_read_or_refused(string text) => Mutate(Encoding.UTF8.GetBytes(text), bytes =>
        {
            using InputFile file = InputFile.Of(bytes);
            var stops = new RawInstance([0, 1, 1], null, Metric.Matrix) { Names = ["a", "b", "c"] };
            double[] matrix = MatrixTable.Read(file, stops, new InputReport()).Cells;
            MatrixReview.Complete(matrix, 3, new InputReport());
            Assert.All(matrix, distance => Assert.True(distance >= 0));
        });

    [Fact]
    public void A_mutated_workbook_is_solved_or_refused() =>
        Mutate(Workbooks.Of(("Stops", Workbooks.SampleRows)), ReadAndSolve);

    [Fact]
    public void A_workbook_with_a_mutated_sheet_is_solved_or_refused() =>
        Mutate(Encoding.UTF8.GetBytes(Workbooks.SheetXml(Workbooks.SampleRows)), xml =>
            ReadAndSolve(Workbooks.OfXml(("Stops", xml)))
        );

    [Fact]
    public void A_mutated_model_is_opened_or_refused() =>
        Mutate(Samples.Untrained(PolicyKind.Compact).File.Bytes, bytes =>
            SimdEngine.Widest.Open(new OperatorModel("mutant", new ModelFile(bytes)))
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_mutated_torch_file_is_read_or_refused(bool zipped) =>
        Mutate(TorchSamples.Save(new() { ["w"] = new([2, 2], [1, 2, 3, 4]) }, zipped), bytes =>
        {
            var file = new TorchFile(bytes);
            file.Tensor(
                TorchFile.AsDictionary(file.Root.GetValueOrDefault("parameters")).GetValueOrDefault("w"),
                "w",
                2,
                2
            );
        });

    private static void ReadAndSolve(byte[] bytes)
    {
        foreach (
            Instance instance in Samples
                .ParseAll(bytes, "mutant", new() { Capacity = 2000 })
                .Where(instance => instance.Loads.FewestRoutes < 100)
        )
        {
            Solver.Solve(instance, new() { Iterations = 70, Threads = 1 });
        }
    }

    /// <summary>Any exception but an input error fails the test, and both ends must occur.</summary>
    private static void Mutate(byte[] original, Action<byte[]> use)
    {
        const int Mutants = 3000;
        var rng = new Rng(17);
        int refused = 0;
        use(original);
        for (int mutant = 0; mutant < Mutants; mutant++)
        {
            byte[] bytes = Enumerable.Range(0, rng.Between(1, 3)).Aggregate(original, (now, _) => Edit(now, rng));
            Exception? error = Record.Exception(() => use(bytes));
            Assert.True(
                error is null or InputException or NoSolutionException,
                $"{error}\n{Encoding.Latin1.GetString(bytes)}"
            );
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 1, Mutants - 1);
    }

    private static byte[] Edit(byte[] bytes, Rng rng)
    {
        int start = rng.Below(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + rng.Between(1, 8));
        return rng.Below(6) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], (byte)rng.Next(), .. bytes.Skip(start + 1)],
            _ =>
            [
                .. bytes[..start],
                .. Encoding.UTF8.GetBytes(rng.Pick(Fragments)),
                .. bytes.Skip(start + rng.Below(2)),
            ],
        };
    }
}
