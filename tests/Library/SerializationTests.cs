using System.Text.Json;

namespace Nlns.Tests.Library;

/// <summary>Stops and vehicles pass through System.Text.Json with no options of ours.</summary>
public class SerializationTests
{
    [Theory]
    [InlineData(JsonSerializerDefaults.General)]
    [InlineData(JsonSerializerDefaults.Web)]
    public void A_day_that_went_through_JSON_gets_the_same_plan(JsonSerializerDefaults defaults)
    {
        var options = new JsonSerializerOptions(defaults);
        for (ulong seed = 0; seed < 20; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 5);
            RandomFleet copy = day with { Customers = Copy(day.Customers), Vehicles = Copy(day.Vehicles) };
            Assert.Equal(Solver.Solve(day.Instance).Cost, Solver.Solve(copy.Instance).Cost);
        }
        Stop stop = Copy(
            new Stop
            {
                Id = "a",
                Location = (52.5, 13.4),
                Coordinates = (1, 2),
                Windows = [new(5, double.PositiveInfinity)],
            }
        );
        Assert.Equal(("a", (52.5, 13.4), (1.0, 2.0)), (stop.Id, stop.Location!.Value, stop.Coordinates!.Value));
        Assert.Equal(new TimeWindow(5, double.PositiveInfinity), stop.Windows.Single());

        T Copy<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options)!;
    }

    [Fact]
    public void A_bound_location_is_the_one_that_was_sent()
    {
        Stop stop = Bind("""{"location": {"lng": 13.4, "lat": 52.5}, "coordinates": null, "skills": null}""");
        Assert.Equal((52.5, 13.4), stop.Location);
        Assert.Empty(stop.Skills);
    }

    [Theory]
    [InlineData("""{"location": {}}""", "lacks 'Latitude'")]
    [InlineData("""{"location": [13.4, 52.5]}""", "must be an object")]
    [InlineData("""{"windows": [{"start": 1, "end": 2}]}""", "no field 'start'")]
    public void What_cannot_be_bound_is_refused(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => Bind(json)).Message);

    private static Stop Bind(string json) => JsonSerializer.Deserialize<Stop>(json, JsonSerializerOptions.Web)!;
}
