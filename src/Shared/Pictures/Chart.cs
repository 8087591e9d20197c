namespace Nlns.Pictures;

internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>A line chart. Logarithmic, it leaves out points that are not above zero.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, bool Logarithmic = false)
{
    private const double Width = 760, Height = 440, Left = 92, Right = 736, Top = 48, Bottom = 388;

    public string Draw(params IReadOnlyList<Series> all)
    {
        all = [.. all.Select(series => series with { Points = [.. series.Points.Where(point => double.IsFinite(point.Y) && (!Logarithmic || point is ( > 0, > 0)))] })];
        (double X, double Y)[] points = [.. all.SelectMany(series => series.Points).DefaultIfEmpty((1, 1))];
        Axis across = new([.. points.Select(point => point.X)], Left, Right, Logarithmic), up = new([.. points.Select(point => point.Y)], Bottom, Top, Logarithmic);
        List<string> elements =
        [
            .. across.Ticks.Select(tick => Svg.Polyline([(across[tick], Top), (across[tick], Bottom)], """stroke="#e4e4e4" """) + Svg.Label(across[tick], Bottom + 18, $"{tick:#,0.######}", """text-anchor="middle" """)),
            .. up.Ticks.Select(tick => Svg.Polyline([(Left, up[tick]), (Right, up[tick])], """stroke="#e4e4e4" """) + Svg.Label(Left - 8, up[tick] + 4, $"{tick:#,0.######}", """text-anchor="end" """)),
            Svg.Label((Left + Right) / 2, Height - 12, XLabel, """text-anchor="middle" """),
            Svg.Label(-(Top + Bottom) / 2, 18, YLabel, """text-anchor="middle" transform="rotate(-90)" """),
        ];
        foreach (var (index, series) in all.Index())
        {
            (double X, double Y)[] line = [.. series.Points.Select(point => (across[point.X], up[point.Y]))];
            elements.Add(Svg.Polyline(line, $"""stroke="{Svg.Colour(index)}" stroke-width="2" """));
            if (line.Length <= 12) elements.AddRange(line.Select(point => $"""<circle cx="{point.X:0.#}" cy="{point.Y:0.#}" r="3.5" fill="{Svg.Colour(index)}"/>"""));
            if (all.Count > 1) elements.Add(Svg.Label(Right - 8, Top + 18 * (index + 1), series.Name, $"""text-anchor="end" font-weight="bold" fill="{Svg.Colour(index)}" """));
        }
        return Svg.Document(Width, Height, Title, elements);
    }

    /// <summary>Maps values to pixels, between round ticks that enclose them.</summary>
    private sealed class Axis(double[] values, double from, double to, bool logarithmic)
    {
        public double[] Ticks { get; } = logarithmic ? RoundValues(values.Min(), values.Max() * 1.001) : EvenSteps(values.Min(), values.Max());

        public double this[double value] => from + (to - from) * (Warp(value) - Warp(Ticks[0])) / (Warp(Ticks[^1]) - Warp(Ticks[0]));

        private double Warp(double value) => logarithmic ? Math.Log(value) : value;

        private static double[] EvenSteps(double least, double most)
        {
            double span = most - least > 1e-9 * Math.Abs(most) ? most - least : Math.Max(Math.Abs(most) / 100, 1e-3);
            double step = RoundValues(span / 7, span / 7)[^1], first = Math.Floor(least / step);
            return [.. Enumerable.Range(0, Math.Max(2, (int)(Math.Ceiling(most / step) - first) + 1)).Select(index => (first + index) * step)];
        }

        // 1, 2, 5, 10 and so on, from the last at or below the least to the first at or above the most.
        private static double[] RoundValues(double least, double most)
        {
            double[] round = [.. Enumerable.Range((int)Math.Floor(Math.Log10(least)) - 1, (int)Math.Log10(most / least) + 4).SelectMany(power => new[] { 1, 2, 5.0 }.Select(digit => digit * Math.Pow(10, power)))];
            return round[Array.FindLastIndex(round, value => value <= least)..(Array.FindIndex(round, value => value >= most) + 1)];
        }
    }
}
