namespace Nlns.Model;

/// <summary>
/// A column of the planner's own, such as a phone number, that only travels on into sheets and pages.
/// </summary>
/// <param name="Heading">The heading as the file spells it.</param>
/// <param name="Cells">The text of each node.</param>
internal sealed record InputColumn(string Heading, string[] Cells);
