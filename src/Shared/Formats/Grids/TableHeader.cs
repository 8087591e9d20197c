using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>A row that may be a table's header, and how many roles it would fill.</summary>
internal sealed record TableHeader(Table Table, int Row, Token[] Cells, int Score);
