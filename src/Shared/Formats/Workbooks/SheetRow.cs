namespace Nlns.Formats.Workbooks;

/// <summary>A row of a <see cref="Sheet"/>. One that stands out is shaded.</summary>
internal sealed record SheetRow(SheetCell[] Cells, bool StandsOut = false);
