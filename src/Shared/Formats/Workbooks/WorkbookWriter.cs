using System.Drawing;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Nlns.Formats.Workbooks;

/// <summary>Writes sheets as an .xlsx file, with their headings frozen and their columns wide enough.</summary>
internal sealed partial class WorkbookWriter
{
    /// <summary>Excel's own limit on a cell.</summary>
    private const int LongestText = 32_767;

    /// <summary>Keeps a cell text when a planner edits it, so that 007 stays 007.</summary>
    private const string TextFormat = "@";

    // In characters.
    private const int NumberWidth = 8;
    private const int LargestWidth = 45;

    private readonly Spreadsheet workbook;
    private readonly Dictionary<(string? Format, bool StandsOut), StyleId> styles = [];

    private WorkbookWriter(Spreadsheet workbook) => this.workbook = workbook;

    // The library has only asynchronous calls, which all end at once on a stream in memory.
    public static byte[] Write(IEnumerable<Sheet> sheets) => WriteAsync(sheets).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(IEnumerable<Sheet> sheets)
    {
        using var stream = new MemoryStream();
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        using (Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, options))
        {
            var writer = new WorkbookWriter(workbook);
            foreach (Sheet sheet in sheets)
                await writer.AddAsync(sheet);
            await workbook.FinishAsync();
        }
        return stream.ToArray();
    }

    private static WorksheetOptions OptionsFor(Sheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, heading) in sheet.Headings.Index())
        {
            int longest = sheet
                .Rows.Select(row => row.Cells[index].Text?.Length ?? NumberWidth)
                .Append(heading.Length)
                .Max();
            options.Column(index + 1).Width = Math.Min(longest, LargestWidth) + 2;
            options.Column(index + 1).Hidden = sheet.HiddenColumns.Contains(heading);
        }
        return options;
    }

    /// <summary>XML holds no control characters, and Excel reads _x0041_ as the letter A.</summary>
    private static string Escaped(string text)
    {
        IEnumerable<string> lines = text[..Math.Min(text.Length, LongestText)].ReplaceLineEndings("\n").Split('\n');
        return CharacterCode().Replace(string.Join('\n', lines.Select(Messages.Printable)), "_x005F_");
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private async Task AddAsync(Sheet sheet)
    {
        await workbook.StartWorksheetAsync(sheet.Name, OptionsFor(sheet));
        StyleId bold = workbook.AddStyle(
            new Style { Font = { Bold = true }, Border = { Bottom = { BorderStyle = BorderStyle.Thin } } }
        );
        await workbook.AddRowAsync(Array.ConvertAll(sheet.Headings, heading => new Cell(Escaped(heading), bold)));
        foreach (SheetRow row in sheet.Rows)
            await workbook.AddRowAsync(Array.ConvertAll(row.Cells, cell => ToCell(cell, row.StandsOut)));
    }

    private Cell ToCell(SheetCell cell, bool standsOut) =>
        cell.Text is null
            ? new Cell(cell.Number, StyleFor(cell.Format, standsOut))
            : new Cell(Escaped(cell.Text), StyleFor(TextFormat, standsOut));

    private StyleId StyleFor(string? format, bool standsOut)
    {
        if (styles.TryGetValue((format, standsOut), out StyleId? known))
            return known;
        var style = new Style { Format = format is null ? null : NumberFormat.Custom(format) };
        if (standsOut)
            style.Fill.Color = Color.FromArgb(0xE8, 0xEE, 0xF4);
        styles[(format, standsOut)] = workbook.AddStyle(style);
        return styles[(format, standsOut)];
    }
}
