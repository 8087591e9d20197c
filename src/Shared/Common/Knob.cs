namespace Nlns.Common;

internal static class Knob
{
    public static readonly double Empty1 = Get("EMPTY1", 0);

    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable("T_" + name) is { } text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : value;
}
