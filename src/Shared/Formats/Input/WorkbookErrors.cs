using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Nlns.Formats.Input;

/// <summary>
/// Finds the cells of an .xlsx file that hold an error, or a formula that was never calculated. The workbook's reader
/// gives them as empty.
/// </summary>
internal static class WorkbookErrors
{
    public const string Uncalculated = "#FORMULA!";

    /// <summary>Returns their texts by the sheet's name, the row from 1 and the column from 0.</summary>
    public static Dictionary<(string Sheet, int Row, int Column), string> Find(Stream file)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        Dictionary<string, string> targets = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .DistinctBy(link => ValueOf(link, "Id"))
            .ToDictionary(link => ValueOf(link, "Id"), link => ValueOf(link, "Target"));
        Dictionary<(string, int, int), string> errors = [];
        foreach (XElement sheet in Elements(archive, "xl/workbook.xml", "sheet"))
        {
            string target = targets.GetValueOrDefault(ValueOf(sheet, "id"), "");
            if (archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") is not { } entry)
                continue;

            using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
            foreach (var (row, column, text) in ErrorsIn(xml))
                errors[(ValueOf(sheet, "name"), row, column)] = text;
        }
        return errors;
    }

    private static XElement[] Elements(ZipArchive archive, string path, string name)
    {
        if (archive.GetEntry(path) is not { } entry)
            return [];
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static string ValueOf(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static IEnumerable<(int Row, int Column, string Text)> ErrorsIn(XmlReader xml)
    {
        int row = 0;
        int column = 0;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = int.TryParse(xml.GetAttribute("r"), out int number) ? number : row + 1;
                column = 0;
            }
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;

            column = xml.GetAttribute("r") is { } place
                ? place
                    .TakeWhile(char.IsAsciiLetterUpper)
                    .Aggregate(0, (index, letter) => 26 * index + letter - 'A' + 1)
                : column + 1;
            if (ErrorOfCell(xml) is { } text)
                yield return (row, column - 1, text);
        }
    }

    private static string? ErrorOfCell(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        bool hasFormula = false;
        string value = "";
        string element = "";
        for (
            bool isOpen = !xml.IsEmptyElement;
            isOpen && xml.Read();
            isOpen = xml is not { NodeType: XmlNodeType.EndElement, LocalName: "c" }
        )
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            hasFormula |= element == "f";
            value = xml.NodeType == XmlNodeType.Text && element != "f" ? xml.Value : value;
        }

        if (type == "e")
            return value.StartsWith('#') ? value : "#VALUE!";
        return hasFormula && value.Length == 0 && type != "str" ? Uncalculated : null;
    }
}
