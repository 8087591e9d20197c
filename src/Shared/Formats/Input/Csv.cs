using nietras.SeparatedValues;

namespace Nlns.Formats.Input;

/// <summary>Delimited text with quoted cells.</summary>
internal static class Csv
{
    public const string Delimiters = ",;\t|";

    public static Table Read(InputFile file, char delimiter) =>
        new(() => new Reader(file, delimiter), delimiter, file.Survey.LineBreaks + 1);

    /// <summary>A line of cells, each quoted if it has to be.</summary>
    public static string Row(params IEnumerable<string> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    /// <summary>Text that a spreadsheet never runs as a formula.</summary>
    public static string Inert(string text)
    {
        bool looksLikeFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        return looksLikeFormula ? "'" + text : text;
    }

    // Any delimiter is quoted, since a spreadsheet in another language splits at another.
    private static string Cell(string text) =>
        text.AsSpan().ContainsAny(Delimiters + "\"\r\n") ? $"\"{Inert(text).Replace("\"", "\"\"")}\"" : Inert(text);

    private sealed class Reader : RowReader
    {
        private readonly TextReader text;
        private readonly SepReader rows;
        private readonly char delimiter;
        private readonly bool hasQuotes;

        public Reader(InputFile file, char delimiter)
        {
            this.delimiter = delimiter;
            hasQuotes = file.Survey.HasQuotes;
            text = hasQuotes ? new StrayQuoteFilter(file.OpenText(), delimiter) : file.OpenText();
            var options = new SepReaderOptions(new Sep(delimiter))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                Unescape = hasQuotes,
            };
            try
            {
                rows = options.From(text);
            }
            catch (NotSupportedException error)
            {
                throw RowTooLong(error);
            }
        }

        // Without a header, Sep gives its first row the line of the second.
        public override int Line => rows.Current.RowIndex == 0 ? 1 : rows.Current.LineNumberFrom;
        public override int Count => rows.Current.ColCount;

        public override bool MayHoldDecimalMark =>
            hasQuotes || rows.Current.Span.ContainsAny(delimiter == ',' ? "." : ".,");

        public override ReadOnlySpan<char> this[int column]
        {
            get
            {
                ReadOnlySpan<char> cell = Token.Trim(rows.Current[column].Span);
                return hasQuotes ? StrayQuoteFilter.Restore(cell) : cell;
            }
        }

        public override void Dispose()
        {
            rows.Dispose();
            text.Dispose();
        }

        protected override bool Advance()
        {
            try
            {
                return rows.MoveNext();
            }
            catch (NotSupportedException error)
            {
                throw RowTooLong(error);
            }
        }

        private static InputException RowTooLong(Exception cause) =>
            new("a row is longer than the limit of 16 million characters", cause);
    }
}
