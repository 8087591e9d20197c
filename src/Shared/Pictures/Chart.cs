namespace Nlns.Pictures;

/// <summary>A line chart as SVG. A logarithmic one leaves out points that are not above zero.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, bool Logarithmic = false)
{
    // The picture, and the plotting area within it, in pixels.
    private const double Width = 760;
    private const double Height = 440;
    private const double Left = 92;
    private const double Right = 736;
    private const double Top = 48;
    private const double Bottom = 388;

    private const int MostMarkedPoints = 12;
    private const string GridStyle = "stroke=\"#e4e4e4\"";
    private const string Centred = "text-anchor=\"middle\"";
    private const string RightAligned = "text-anchor=\"end\"";

    public string Draw(params IReadOnlyList<Series> all)
    {
        (double X, double Y)[] points =
        [
            .. all.SelectMany(series => series.Points).Where(CanDraw).DefaultIfEmpty((1, 1)),
        ];
        var across = new Axis([.. points.Select(point => point.X)], Left, Right, Logarithmic);
        var up = new Axis([.. points.Select(point => point.Y)], Bottom, Top, Logarithmic);
        List<string> elements = [.. Grid(across, up)];
        foreach (var (index, series) in all.Index())
        {
            string colour = Svg.Colour(index);
            (double X, double Y)[] line =
            [
                .. series.Points.Where(CanDraw).Select(point => (across.PixelOf(point.X), up.PixelOf(point.Y))),
            ];
            elements.Add(Svg.Polyline(line, $"stroke=\"{colour}\" stroke-width=\"2\""));
            if (line.Length <= MostMarkedPoints)
                elements.AddRange(line.Select(point => Svg.Circle(point, 3.5, $"fill=\"{colour}\"")));

            string legendStyle = $"{RightAligned} font-weight=\"bold\" fill=\"{colour}\"";
            if (all.Count > 1)
                elements.Add(Svg.Label(Right - 8, Top + 18 * (index + 1), series.Name, legendStyle));
        }
        return Svg.Document(Width, Height, Title, elements);
    }

    private bool CanDraw((double X, double Y) point) =>
        double.IsFinite(point.Y) && (!Logarithmic || (point.X > 0 && point.Y > 0));

    private IEnumerable<string> Grid(Axis across, Axis up)
    {
        foreach (double tick in across.Ticks)
        {
            double x = across.PixelOf(tick);
            yield return Svg.Polyline([(x, Top), (x, Bottom)], GridStyle);
            yield return Svg.Label(x, Bottom + 18, $"{tick:#,0.######}", Centred);
        }
        foreach (double tick in up.Ticks)
        {
            double y = up.PixelOf(tick);
            yield return Svg.Polyline([(Left, y), (Right, y)], GridStyle);
            yield return Svg.Label(Left - 8, y + 4, $"{tick:#,0.######}", RightAligned);
        }
        yield return Svg.Label((Left + Right) / 2, Height - 12, XLabel, Centred);
        yield return Svg.Label(-(Top + Bottom) / 2, 18, YLabel, $"{Centred} transform=\"rotate(-90)\"");
    }
}
