namespace Nlns.Formats.Workbooks;

/// <summary>Text, a number, or nothing. There is no formula, so a planner's text can never run as one.</summary>
/// <param name="Text">The text, or null if the cell holds none.</param>
/// <param name="Number">The number, or null if the cell holds none.</param>
/// <param name="Format">Excel's code for showing the number.</param>
internal readonly record struct SheetCell(string? Text = null, double? Number = null, string? Format = null)
{
    public static implicit operator SheetCell(string? text) => new(text is "" ? null : text);

    public static implicit operator SheetCell(double? number) => Of(number, format: null);

    public static SheetCell Of(double? number, string? format) =>
        number is { } value && double.IsFinite(value) ? new SheetCell(Number: value, Format: format) : default;
}
