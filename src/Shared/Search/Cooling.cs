namespace Nlns.Search;

/// <summary>Temperatures that fall geometrically as the progress goes from 0 to 1.</summary>
internal readonly record struct Cooling(double Hot, double Cold)
{
    public double At(double progress) => Hot * Math.Pow(Cold / Hot, Math.Min(progress, 1));

    public Cooling Between(double from, double to) => new(At(from), At(to));
}
