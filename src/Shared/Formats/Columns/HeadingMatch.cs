namespace Nlns.Formats.Columns;

/// <summary>
/// The role that a heading stands for. Of two headings for one role the closer one wins, and then the lower rank.
/// </summary>
/// <param name="Role">The role.</param>
/// <param name="Rank">
/// 0 for the role's own name, 1 for a sure synonym, 2 for a likely one, and 3 for a common word.
/// </param>
/// <param name="Closeness">How much of the heading had to be passed over.</param>
internal readonly record struct HeadingMatch<TRole>(TRole Role, int Rank, Closeness Closeness = Closeness.Exact);
