using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Instances;

/// <summary>
/// Matches the labels of a matrix's rows and columns to stops: by id, else by name, else as their numbers.
/// </summary>
internal sealed class MatrixLabels(RawInstance stops, InputReport report)
{
    private readonly int count = stops.Demands.Length;

    /// <summary>The stop of each row and of each column. A side without labels is in the order of the other.</summary>
    public (int[] Rows, int[] Columns) Match(Token[]? rowLabels, Token[]? columnLabels)
    {
        int[] inOrder = [.. Enumerable.Range(0, count)];
        if (rowLabels is null && columnLabels is null)
            return (inOrder, inOrder);
        Token[] rows = rowLabels ?? columnLabels!;
        Token[] columns = columnLabels ?? rowLabels!;
        if (StopsOf(rows) is { } rowStops && StopsOf(columns) is { } columnStops)
            return (rowStops, columnStops);
        if (stops.Names is not null)
            throw Mismatch([.. rows, .. columns]);

        // The stops have no labels of their own, but the columns can still be put in the order of the rows.
        report.Warnings.Add("the stops have no ids or names, so the rows of the matrix are taken to be in their order");
        return (inOrder, ByLabel(columns, [.. rows.Select(label => label.Text)]) ?? inOrder);
    }

    /// <summary>Null unless each label is that of one stop, and no two are of the same.</summary>
    private static int[]? ByLabel(Token[] labels, string[]? known)
    {
        if (known is null)
            return null;

        // In the same order, even stops of one name are told apart.
        if (labels.Select(label => label.Text).SequenceEqual(known))
            return [.. Enumerable.Range(0, known.Length)];
        var index = new StopIndex(known);
        int[] found =
        [
            .. labels
                .Select(label => index.Find(label.Text).ToArray())
                .Where(matches => matches.Length == 1)
                .Select(matches => matches[0]),
        ];
        return found.Distinct().Count() == known.Length ? found : null;
    }

    private int[]? StopsOf(Token[] labels) =>
        ByLabel(labels, IdsElseNames())
        ?? ByLabel(labels, stops.Names)
        ?? ByNumber(labels, first: 0)
        ?? ByNumber(labels, first: 1);

    private string[]? IdsElseNames() => stops.Ids?.Zip(stops.Names!, (id, name) => id.Length > 0 ? id : name).ToArray();

    private int[]? ByNumber(Token[] labels, int first)
    {
        int[]? found = ByLabel(labels, [.. Enumerable.Range(first, count).Select(number => $"{number}")]);
        if (found is null || stops.Names is null)
            return found;

        // Numbers out of order, beside stops that have labels, are more likely the ids of other stops.
        if (!found.SequenceEqual(found.Order()))
            return null;
        report.Matrix ??= "whose labels count the stops in their order";
        return found;
    }

    private InputException Mismatch(Token[] labels)
    {
        var names = new StopIndex(stops.Names!);
        var ids = new StopIndex(stops.Ids ?? []);
        foreach (Token label in labels)
        {
            if (!ids.Find(label.Text).Any() && !names.Find(label.Text).Any())
                return label.Error($"{Messages.Quote(label.Text)} is the id or name of no stop");
        }
        Token repeated = labels[..count]
            .GroupBy(label => label.Text)
            .Concat(labels[count..].GroupBy(label => label.Text))
            .MaxBy(same => same.Count())!
            .Last();
        return repeated.Error(
            $"{Messages.Quote(repeated.Text)} does not name exactly one stop, once; label the matrix with unique ids"
        );
    }
}
