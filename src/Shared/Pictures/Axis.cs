namespace Nlns.Pictures;

/// <summary>Maps values to pixels, between round ticks that enclose them.</summary>
internal sealed class Axis(double[] values, double fromPixel, double toPixel, bool logarithmic)
{
    private const int MostSteps = 7;

    public double[] Ticks { get; } =
        logarithmic ? RoundValues(values.Min(), values.Max() * 1.001) : EvenSteps(values.Min(), values.Max());

    public double PixelOf(double value)
    {
        double share = (Scaled(value) - Scaled(Ticks[0])) / (Scaled(Ticks[^1]) - Scaled(Ticks[0]));
        return fromPixel + (toPixel - fromPixel) * share;
    }

    private static double[] EvenSteps(double least, double most)
    {
        bool isFlat = most - least <= 1e-9 * Math.Abs(most);
        double span = isFlat ? Math.Max(Math.Abs(most) / 100, 1e-3) : most - least;
        double step = RoundValues(span / MostSteps, span / MostSteps)[^1];
        double first = Math.Floor(least / step);
        int count = Math.Max(2, (int)(Math.Ceiling(most / step) - first) + 1);
        return [.. Enumerable.Range(0, count).Select(index => (first + index) * step)];
    }

    /// <summary>1, 2, 5, 10 and so on, from the last at or below the least to the first at or above the most.</summary>
    public static double[] RoundValues(double least, double most)
    {
        IEnumerable<int> powers = Enumerable.Range(
            (int)Math.Floor(Math.Log10(least)) - 1,
            (int)Math.Log10(most / least) + 4
        );
        double[] digits = [1, 2, 5];
        double[] round = [.. powers.SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))];
        int first = Array.FindLastIndex(round, value => value <= least);
        int last = Array.FindIndex(round, value => value >= most);
        return round[first..(last + 1)];
    }

    private double Scaled(double value) => logarithmic ? Math.Log(value) : value;
}
