namespace Nlns.Tests.Formats;

/// <summary>The many ways in which programs spell one heading, one unit or one place.</summary>
public class ExportSpellingTests : InFolder
{
    private const string Vans =
        "Name,Capacity (kg),Hours,Start latitude,Start longitude,Skills,Tail lift\n"
        + "Ann,800,08:00-17:00,52.5,13.4,frozen,yes\n";

    [Theory]
    [InlineData("Gross Wt.")]
    [InlineData("Gesamtgewicht")]
    [InlineData("TOTALWEIGHTKG")]
    [InlineData("Weight for shipping")]
    public void A_capacity_in_kilograms_limits_the_weight_and_not_another_amount(string heading) =>
        Assert.Equal([70], FirstStop($"lat,lon,Volume,Quantity,{heading}\n52.53,13.38,2,5,70").Delivery);

    [Theory]
    [InlineData("Package count")]
    [InlineData("Pallet spaces")]
    [InlineData("DeliveryQuantities")]
    public void A_count_is_a_demand(string heading) =>
        Assert.Equal([7], FirstStop($"lat,lon,{heading}\n52.53,13.38,7").Delivery);

    [Theory]
    [InlineData("#N/A")]
    [InlineData("heavy")]
    public void One_unreadable_cell_is_named_and_does_not_cost_its_column_the_role(string cell)
    {
        string orders = $"lat,lon,Quantity,Gross Wt.\n52.53,13.38,1,70\n52.51,13.39,1,{cell}";
        string message = Assert.Throws<InputException>(() => Day(orders)).Message;
        Assert.Matches("line 3: .*column 'Gross Wt.'", message);
    }

    [Fact]
    public void A_weight_that_limits_a_volume_is_a_warning() =>
        Assert.Contains(Day("lat,lon,Volume\n52.53,13.38,2").Warnings, warning => warning.Contains("is a weight, but"));

    [Theory]
    [InlineData("open_tm,close_tm,svc_mins", "900,1130,10")]
    [InlineData("Hora inicial,Hora final,Tiempo de servicio", "9:00,11:30,10")]
    [InlineData("DELIVERYWINDOWSTART,DELIVERYWINDOWEND,SERVICESECONDS", "9:00,11:30,600")]
    [InlineData("Slot,Duration,DurationType", "Morning (9am-11:30am),600,Seconds")]
    [InlineData("Window,Window 2,Service", "9:00-11:30,<Null>,10")]
    public void A_window_and_a_service_time_are_found(string headings, string cells)
    {
        Stop stop = FirstStop($"lat,lon,weight,{headings}\n52.53,13.38,1,{cells}");
        Assert.Equal([new TimeWindow(540, 690)], stop.Windows);
        Assert.Equal(10, stop.ServiceTime, precision: 9);
    }

    [Theory]
    [InlineData("Gewicht;Gewichtseinheit")]
    [InlineData("Weight;UOM")]
    public void Each_row_may_have_a_unit_of_its_own(string headings)
    {
        Instance day = Day($"lat;lon;{headings}\n52,53;13,38;300;KG\n52,51;13,39;0,5;TO\n52,52;13,39;2000;G");
        Assert.Equal([300, 500, 2], day.Customers.Select(node => day.Fleet.Stops[node].Delivery[0]));
    }

    [Fact]
    public void The_articles_of_one_order_are_joined_under_the_bare_heading_order()
    {
        Instance day = Day("Order,lat,lon,Article,weight\nA1,52.53,13.38,Flour,30\nA1,52.53,13.38,Salt,4");
        Assert.Equal((1, "A1"), (day.CustomerCount, day.IdOf(1)));
        Assert.Equal([34], day.Fleet.Stops[day.Customers.First()].Delivery);
    }

    [Fact]
    public void A_heading_in_capitals_keeps_its_unit()
    {
        Instance day = Day(
            "LAT,LON,WEIGHTLBS\n52.53,13.38,100",
            "NAME,PAYLOAD (KG),MAXHOURS,LAT,LON\nAnn,45,8,52.5,13.4"
        );
        Assert.Equal(480, day.Fleet.Types[0].MaxDuration);
        Assert.Single(Solver.Solve(day).LeftOut);
    }

    [Theory]
    [InlineData("Coordinates", "\"52.51, -13.39\"")]
    [InlineData("Lon/Lat", "-13.39 52.51")]
    [InlineData("WKT", "POINT (-13.39 52.51)")]
    [InlineData("GPS", "52°30'36''N 13°23'24''W")]
    [InlineData("Latitude,Longitude", "52.51 N,W 13.39")]
    public void Coordinates_are_read_as_maps_write_them(string headings, string cells)
    {
        Instance expected = Day("name,weight,lat,lon\nA,1,52.51,-13.39");
        Instance day = Day($"name,weight,{headings}\nA,1,{cells}");
        Assert.Equal(expected.Distance(0, 1), day.Distance(0, 1), precision: 6);
    }

    [Fact]
    public void A_vehicles_start_may_be_a_pair_of_coordinates()
    {
        const string Orders = "name,lat,lon,weight\nA,52.53,13.38,1";
        Instance day = Day(Orders, "Name,Capacity,Start\nAnn,800,\"52.5, 13.4\"");
        Assert.Equal(Solver.Solve(Day(Orders)).Cost, Solver.Solve(day).Cost);
    }

    [Fact]
    public void Stops_without_coordinates_are_told_their_own_headings()
    {
        string message = Assert
            .Throws<InputException>(() => Day("Client,Weight,POINT_X,POINT_Y\nA,1,13.4,52.5"))
            .Message;
        Assert.Contains("no latitude and longitude, which the depot has", message);
        Assert.Contains("it has 'Client', 'Weight', 'POINT_X', 'POINT_Y';", message);
    }

    [Theory]
    [InlineData("Session", "AM", "parts of the day")]
    [InlineData("Priority code", "2", "priorities")]
    [InlineData("Temperature", "Frozen", "skills")]
    [InlineData("Tail lift", "Y", "a need")]
    [InlineData("Sequence", "first", "stops that come first or last")]
    [InlineData("Carga 2", "3", "amounts")]
    [InlineData("Stellplatzmenge", "3", "amounts")]
    public void An_unused_rule_gets_a_warning_of_its_own(string heading, string cell, string what) =>
        Assert.Contains(Day($"lat,lon,weight,{heading}\n52.53,13.38,1,{cell}").Warnings, warning =>
            warning.StartsWith($"the column '{heading}' seems to hold {what},", StringComparison.Ordinal)
        );

    private Stop FirstStop(string orders)
    {
        Instance day = Day(orders);
        return day.Fleet.Stops[day.Customers.First()];
    }

    private Instance Day(string orders, string vans = Vans) =>
        Instance.Read(Write("orders.csv", orders), new() { FleetFile = Write("vans.csv", vans) });
}
