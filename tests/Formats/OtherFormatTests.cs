using System.Xml.Linq;
using Nlns.Formats.Plans;
using Nlns.Pictures;
using Nlns.Reports;

namespace Nlns.Tests.Formats;

public class OtherFormatTests
{
    [Fact]
    public void A_dimacs_instance_is_split_and_rounded()
    {
        Instance instance = Samples.Parse(Samples.Dimacs);
        Assert.Equal((true, 5, 14), (instance.Split, instance.Distance(0, 2), instance.Loads.Demands[3]));
        Assert.Contains("has 13 numbers, not 11", Samples.ErrorOf(Samples.Dimacs.Replace("0 4\n", "")));
    }

    [Fact]
    public void A_pickled_set_has_exact_distances()
    {
        Instance instance = Samples.ParseAll(Samples.Pickle, "set", new()).Single();
        Assert.Equal(("set-00000", 0.5, 10), (instance.Name, instance.Distance(0, 2), instance.Loads.Capacity));
    }

    [Fact]
    public void A_pickle_that_names_a_class_is_refused() =>
        Assert.Contains(
            "'numpy.ndarray'",
            Assert
                .Throws<InputException>(() => Samples.ParseAll([0x80, 4, .. "cnumpy\nndarray\n)R."u8], "", new()))
                .Message
        );

    [Theory]
    [InlineData("Route #1: 1\nRoute #2: 2 3\nCost: 18", null)]
    [InlineData("Route #1: 1\nRoute #2: 2 3\nCost 17", "states a cost of 17")]
    [InlineData("Route #1: 1 2 3", "carries 15")]
    [InlineData("Route #1: 2 3", "customer 1 is not visited")]
    [InlineData("Route #1: 1 3\nRoute #2: 2 3", "customer 3 is visited 2 times")]
    [InlineData("Route #1: 1 -3", "no customer -3")]
    public void The_checker_names_what_is_wrong(string plan, string? fault)
    {
        Instance instance = Samples.Parse(Samples.Tsplib);
        IReadOnlyList<string> faults = Samples.ParsePlan(plan, instance).Check(instance);
        if (fault is null)
            Assert.Empty(faults);
        else
            Assert.Contains(fault, Assert.Single(faults));
    }

    [Fact]
    public void The_checker_counts_service_times_and_vehicles()
    {
        Instance instance = Samples.Parse(Samples.Tsplib) with { MaxRouteLength = 13, ServiceTime = 1, Vehicles = 1 };
        Assert.Equal(
            ["route 2 takes 14, above the limit of 13", "2 routes need more than the 1 vehicles"],
            Samples.ParsePlan("Route #1: 1\nRoute #2: 2 3", instance).Check(instance)
        );
    }

    [Fact]
    public void A_dimacs_plan_may_have_empty_visits_and_a_trailer_but_no_shortfall()
    {
        const string Text =
            "Route 1: 0 - 1 ( 6 ) - 2 ( 0 ) - 0\nRoute 2: 0 - 2 ( 5 ) - 3 ( 4 ) - 0\n"
            + "Route 3: 0 - 3 ( 10 ) - 0\n32\nSome processor\n1.5\n";
        Instance instance = Samples.Parse(Samples.Dimacs);
        Assert.Empty(Samples.ParsePlan(Text, instance).Check(instance));
        Assert.Equal(
            ["customer 3 gets 13 of a demand of 14"],
            Samples.ParsePlan(Text.Replace("10", "9"), instance).Check(instance)
        );
    }

    [Theory]
    [MemberData(nameof(Samples.Kinds), MemberType = typeof(Samples))]
    public void Each_layout_of_a_plan_reads_back(string kind)
    {
        Instance instance = Samples.Random(kind, 1);
        Plan plan = Solver.Solve(instance, new() { Iterations = 3000 });
        foreach (
            string text in (string[])
                [
                    SolPlan.Write(instance, plan),
                    TablePlan.Write(instance, plan),
                    JsonOutput.Object(json => JsonPlan.WriteFields(json, instance, plan)),
                ]
        )
        {
            Plan read = Samples.ParsePlan(text, instance);
            Assert.Equal(plan.Routes, read.Routes);
            Assert.Equal(plan.Quantities, read.Quantities);
            Assert.Empty(read.Check(instance));
        }
    }

    [Fact]
    public void Names_stay_text_in_csv_and_svg_and_split_customers_are_marked()
    {
        Instance instance = Samples.Parse(
            "name,x,y,demand\nYard,0,0,0\n=1+1,1,0,3\n<b>&\u0001,0,1,1",
            new() { Split = true, Capacity = 2 }
        );
        Plan plan = Solver.Solve(instance, new() { Iterations = 100 });
        Assert.Contains(",'=1+1,", TablePlan.Write(instance, plan));
        XElement[] elements =
        [
            .. XDocument.Parse(new RoutePicture(new PlanReport(instance, plan)).Draw()).Descendants(),
        ];
        Assert.Contains(elements, element => element.Value == "customer 2 (<b>& )");
        Assert.Equal(
            "customer 1 (=1+1)",
            Assert.Single(elements, element => element.Attribute("class")?.Value == "split").Value
        );
    }
}
