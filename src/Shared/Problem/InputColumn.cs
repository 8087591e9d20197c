namespace Nlns.Problem;

/// <summary>
/// A column of the planner's own, such as a phone number, that only travels on into sheets and pages.
/// </summary>
/// <param name="Heading">As in the file.</param>
/// <param name="Cells">By node.</param>
internal sealed record InputColumn(string Heading, string[] Cells);
