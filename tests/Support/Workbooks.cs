using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Nlns.Formats.Input;

namespace Nlns.Tests.Support;

/// <summary>
/// Writes small .xlsx files. A cell is text, a number, a time, a <see cref="Padded"/> number or null.
/// </summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string PackageRelations = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <summary>Its one route costs 12.</summary>
    public static object?[][] SampleRows =>
        [
            ["name", "x", "y", "demand"],
            ["Yard", 0, 0, 0],
            ["Bakery", 3, 0, 1],
            ["Cafe", 3, 4, 1],
        ];

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) =>
        OfXml(Array.ConvertAll(sheets, sheet => (sheet.Name, Encoding.UTF8.GetBytes(SheetXml(sheet.Rows)))));

    public static byte[] OfXml(params (string Name, byte[] Xml)[] sheets)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            IEnumerable<string> listed = sheets.Select(
                (sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='r{index}'/>"
            );
            IEnumerable<string> targets = sheets.Select(
                (_, index) =>
                    $"<Relationship Id='r{index}' Type='{Relations}/worksheet' Target='worksheets/s{index}.xml'/>"
            );
            const string Formats = "<numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>";
            const string Styles =
                "<cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/>"
                + "<xf numFmtId='20' applyNumberFormat='1'/></cellXfs>";
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(listed)}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{PackageRelations}'>{string.Concat(targets)}</Relationships>"
            );
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{Formats}{Styles}</styleSheet>");
            foreach (var (index, sheet) in sheets.Index())
                AddBytes($"xl/worksheets/s{index}.xml", sheet.Xml);

            void Add(string name, string xml) => AddBytes(name, Encoding.UTF8.GetBytes(xml));

            void AddBytes(string name, byte[] bytes)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }
        return stream.ToArray();
    }

    /// <summary>The texts of a sheet's rows that are not empty.</summary>
    public static List<string[]> Read(string path, string sheet)
    {
        using InputFile file = InputFile.Open(path);
        using var workbook = new Workbook(file);
        return [.. workbook.Sheet(sheet).Rows().Select(row => Array.ConvertAll(row, cell => cell.Text))];
    }

    public static string SheetXml(object?[][] rows)
    {
        IEnumerable<string> xml = rows.Select(
            (row, index) =>
            {
                IEnumerable<string> cells = row.Select(
                    (cell, column) => Cell(cell, $"{(char)('A' + column)}{index + 1}")
                );
                return $"<row r='{index + 1}'>{string.Concat(cells)}</row>";
            }
        );
        return $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(xml)}</sheetData></worksheet>";
    }

    private static string Cell(object? value, string place) =>
        value switch
        {
            null => "",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            TimeOnly time => FormattableString.Invariant(
                $"<c r='{place}' s='2'><v>{time.ToTimeSpan().TotalDays}</v></c>"
            ),
            Padded padded => $"<c r='{place}' s='1'><v>{padded.Number}</v></c>",
            _ => $"<c r='{place}'><v>{Convert.ToString(value, CultureInfo.InvariantCulture)}</v></c>",
        };

    /// <summary>A number that is shown with three digits.</summary>
    public sealed record Padded(int Number);
}
