using System.Text.Json;
using System.Xml.Linq;

namespace Nlns.Tests.Planning;

public class MapTests : InFolder
{
    private const string AcrossTheDateLine = "name,lat,lon,demand,note\nDepot,-16,179,0,\n<b>Shop,-18,-179,1,=A1\n";

    [Fact]
    public void GeoJson_has_the_longitude_first_and_is_cut_at_the_antimeridian()
    {
        Write("stops.csv", AcrossTheDateLine);
        Run("nlns solve stops.csv --capacity 1 -o plan.geojson").Succeeded();
        JsonElement features = JsonDocument.Parse(Read("plan.geojson")).RootElement.GetProperty("features");
        Assert.Equal(
            """{"type":"MultiLineString","coordinates":"""
                + """[[[179,-16],[180,-17]],[[-180,-17],[-179,-18],[-180,-17]],[[180,-17],[179,-16]]]}""",
            features[0].GetProperty("geometry").GetRawText()
        );
        JsonElement stop = features[2].GetProperty("properties");
        Assert.Equal(
            ("<b>Shop", "=A1", 1),
            (
                stop.GetProperty("name").GetString(),
                stop.GetProperty("input_note").GetString(),
                stop.GetProperty("stop").GetInt32()
            )
        );
        Run("nlns check stops.csv plan.geojson --capacity 1").Refused(2, "only for maps");
    }

    [Fact]
    public void The_picture_has_a_legend_arrows_and_a_scale()
    {
        Write("stops.csv", AcrossTheDateLine);
        Run("nlns solve stops.csv --capacity 4 --plot plan.svg").Succeeded();
        XElement[] elements = [.. XDocument.Parse(Read("plan.svg")).Descendants()];
        Assert.Contains(elements, element => element.Value == "Route 1, 615.4 km, 25% full");
        Assert.Contains(elements, element => element.Value == "20 km");
        Assert.Equal(2, elements.Count(element => (string?)element.Attribute("class") == "arrow"));
    }
}
