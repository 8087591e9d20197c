using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Nlns.Formats.Input;

/// <summary>An Excel workbook, as a table for each worksheet. A formula counts as its saved value.</summary>
internal sealed class Workbook : IDisposable
{
    /// <summary>Excel's own limit.</summary>
    private const int MostRows = 1 << 20;

    /// <summary>Of the rectangle that a sheet uses. Even empty cells take time to pass.</summary>
    private const long MostCells = 100_000_000;

    private readonly IExcelDataReader reader;
    private readonly List<Table> sheets = [];
    private readonly HashSet<string> hiddenSheets = [];
    private readonly Dictionary<(string Sheet, int Row, int Column), string> errors = [];

    public Workbook(InputFile file)
    {
        TextSurvey.RegisterCodePages();
        if (IsZip(file))
        {
            Guarded(() => RequireModestSize(file));
            errors = Guarded(() => WorkbookErrors.Find(file.Bytes()));
        }
        reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(file.Bytes(), new ExcelReaderConfiguration { LeaveOpen = true })
        );
        for (int index = 0; index < reader.ResultsCount; index++)
        {
            int sheet = index;
            sheets.Add(new Table(() => OpenSheet(sheet), ',', reader.RowCount, reader.Name ?? $"{sheet + 1}"));
            if (reader.VisibleState is "hidden" or "veryhidden")
                hiddenSheets.Add(sheets[^1].Sheet!);
            Guarded(reader.NextResult);
        }
    }

    public IReadOnlyList<Table> Sheets => sheets;
    public IEnumerable<Table> VisibleSheets => sheets.Where(sheet => !hiddenSheets.Contains(sheet.Sheet!));

    /// <summary>The rows with content that the last pass met, though they are hidden or filtered out.</summary>
    public int HiddenRows { get; private set; }

    public static bool Recognises(InputFile file) => IsZip(file) || file.Head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Finds a sheet by its name, or else by its number from 1.</summary>
    public Table Sheet(string name)
    {
        Table? named = sheets.Find(sheet => name.Equals(sheet.Sheet, StringComparison.OrdinalIgnoreCase));
        Table? numbered = int.TryParse(name, out int number) ? sheets.ElementAtOrDefault(number - 1) : null;
        return named
            ?? numbered
            ?? throw new InputException(
                $"there is no sheet {Messages.Quote(name)}; "
                    + $"the sheets are {Messages.QuoteAll(sheets.Select(sheet => sheet.Sheet!))}"
            );
    }

    public void Dispose() => reader.Dispose();

    private static bool IsZip(InputFile file) => file.Head is [0x50, 0x4B, 3, 4, ..];

    // An entry unpacks to no more than the length that it declares.
    private static bool RequireModestSize(InputFile file)
    {
        using var archive = new ZipArchive(file.Bytes(), ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(
                "this is a zip archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV"
            );
        }

        IEnumerable<ZipArchiveEntry> inMemory = archive.Entries.Where(entry =>
            entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        );
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
            throw TooLarge("the workbook", Limits.WorkbookBytes);
        if (inMemory.Sum(entry => (double)entry.Length) > Limits.WorkbookTextBytes)
            throw TooLarge("the workbook's text", Limits.WorkbookTextBytes);
        return true;

        static InputException TooLarge(string what, long limit) =>
            new($"{what} unpacks to more than the limit of {limit / 1_000_000} MB; save the sheet as CSV");
    }

    // The library fails on a damaged file with whatever exception its parser runs into.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"the workbook cannot be read, as it is damaged or has a password: {error.Message}",
                error
            );
        }
    }

    private SheetRows OpenSheet(int index)
    {
        Guarded(() =>
        {
            reader.Reset();
            for (int passed = 0; passed < index; passed++)
                reader.NextResult();
            return true;
        });
        if (reader.RowCount > MostRows || (long)reader.RowCount * reader.FieldCount > MostCells)
            throw new InputException($"the sheet spans more than the limit of {MostCells} cells; save it as CSV");
        HiddenRows = 0;
        return new SheetRows(this, reader);
    }

    private sealed class SheetRows(Workbook workbook, IExcelDataReader reader) : RowReader
    {
        private readonly string[] texts = new string[reader.FieldCount];
        private readonly bool[] isNumber = new bool[reader.FieldCount];
        private int line;

        public override int Line => line;
        public override int Count => texts.Length;

        public override ReadOnlySpan<char> this[int column] => texts[column];

        public override bool IsTyped(int column) => isNumber[column];

        public override void Dispose() { }

        protected override bool Advance() => Guarded(ReadRow);

        private bool ReadRow()
        {
            if (!reader.Read())
                return false;
            line++;
            for (int column = 0; column < texts.Length; column++)
            {
                object? value = reader.GetValue(column);
                isNumber[column] = value is double or int;
                texts[column] = TextOf(value, column);
            }
            if (reader.RowHeight == 0 && FilledCount > 0)
                workbook.HiddenRows++;
            return true;
        }

        private string TextOf(object? value, int column) =>
            value switch
            {
                null => workbook.errors.GetValueOrDefault((reader.Name, line, column), ""),
                string text => text.Trim(),
                bool truth => truth ? "true" : "false",
                int whole => TextOf((double)whole, column),
                double number when double.IsInteger(number) && Math.Abs(number) < long.MaxValue => (
                    (long)number
                ).ToString(LeadingZeros(column), CultureInfo.InvariantCulture),
                DateTime moment => TextOf(moment.AddMilliseconds(500), reader.GetNumberFormatString(column) ?? ""),
                TimeSpan length => TextOf(length.Add(TimeSpan.FromMilliseconds(500))),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };

        /// <summary>
        /// A workbook holds a bare time as a moment in the first days of its calendar, and a bare date as its midnight.
        /// </summary>
        private static string TextOf(DateTime moment, string format)
        {
            if (moment.Year <= 1904)
                return TextOf(moment - (moment.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31)));
            bool isDateAlone =
                moment.TimeOfDay.TotalSeconds < 1 && !format.Contains('h', StringComparison.OrdinalIgnoreCase);
            return moment.ToString(isDateAlone ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
        }

        private static string TextOf(TimeSpan time) =>
            $"{(int)time.TotalHours}:{time.Minutes:00}" + (time.Seconds == 0 ? "" : $":{time.Seconds:00}");

        /// <summary>An id such as 007 is saved as 7 with a format of 000.</summary>
        private string LeadingZeros(int column)
        {
            string? format = reader.GetNumberFormatString(column);
            return format is ['0', ..] && format.All(letter => letter == '0') ? format : "0";
        }
    }
}
