using System.Text;
using System.Text.Json;

namespace Nlns.Tests.Library;

/// <summary>A program turns a request's body into an answer without a file.</summary>
public class StreamTests
{
    private const string Day = "id,lat,lon,demand\nyard,52.5,13.4,0\na,52.6,13.4,1\nb,52.5,13.5,1\n";

    [Theory]
    [InlineData(PlanFormat.Sol)]
    [InlineData(PlanFormat.Json)]
    [InlineData(PlanFormat.Csv)]
    [InlineData(PlanFormat.Workbook)]
    public async Task A_plan_is_written_to_a_stream_and_read_back(PlanFormat format)
    {
        Instance instance = await Instance.ReadAsync(new AsyncBody(Day), new() { Capacity = 1 });
        Plan plan = await Solver.SolveAsync(instance);
        using var answer = new MemoryStream();
        await plan.WriteAsync(answer, instance, format);
        answer.Position = 0;
        Assert.Equal(plan.Routes, Plan.Read(answer, instance).Routes);
        Assert.True(answer.CanRead);
    }

    [Theory]
    [InlineData(PlanFormat.GeoJson, "FeatureCollection")]
    [InlineData(PlanFormat.Page, "<!doctype html>")]
    [InlineData(PlanFormat.Picture, "<svg")]
    public void A_plan_is_drawn_to_a_stream(PlanFormat format, string mark) =>
        Assert.Contains(mark, Answer(Read(Day, new() { Capacity = 1 }), format));

    [Fact]
    public void Only_a_problem_of_VROOM_gets_its_answer()
    {
        Assert.Contains(
            "\"routes\":1,\"unassigned\":0",
            Answer(Read(Samples.VroomDay(jobs: 4), new()), PlanFormat.Vroom)
        );
        Assert.Throws<InputException>(() => Answer(Read(Day, new() { Capacity = 1 }), PlanFormat.Vroom));
    }

    [Fact]
    public void A_body_opens_only_the_files_that_the_program_hands_it()
    {
        string name = JsonSerializer.Serialize(Repository.Example);
        string body = $$"""
            {"vehicles": [{"capacity": 1, "matrix": {{name}}}],
             "stops": [{"x": 0, "y": 0}, {"x": 1, "y": 0, "demand": 1}]}
            """;
        Assert.Equal("ReadOptions.OpenFile", Assert.Throws<InputException>(() => Read(body, new())).Option);
        Assert.Contains(
            "no such file",
            Assert.Throws<InputException>(() => Read(body, new() { OpenFile = _ => null })).Message
        );
        Assert.Equal(5, Solver.Solve(Read(body, new() { OpenFile = _ => StreamOf("0,2\n3,0") })).Cost);
    }

    [Fact]
    public void An_error_advises_the_option_of_the_library()
    {
        InputException error = Assert.Throws<InputException>(() => Read(Day, new()));
        Assert.Equal(
            ("no vehicle capacity is given; pass ReadOptions.Capacity", "ReadOptions.Capacity"),
            (error.Message, error.Option)
        );
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static Instance Read(string text, ReadOptions options) => Instance.Read(StreamOf(text), options);

    private static string Answer(Instance instance, PlanFormat format)
    {
        using var answer = new MemoryStream();
        Solver.Solve(instance).Write(answer, instance, format);
        return Encoding.UTF8.GetString(answer.ToArray());
    }

    /// <summary>Refuses what a web server's request body refuses.</summary>
    private sealed class AsyncBody(string text) : MemoryStream(Encoding.UTF8.GetBytes(text))
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) => throw new InvalidOperationException("a synchronous read");

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(base.Read(buffer.Span));
    }
}
