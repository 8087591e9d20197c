using System.Runtime.CompilerServices;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Instances;

/// <summary>Completes a matrix that has just been read, and reports what is odd about it.</summary>
internal static class MatrixReview
{
    /// <summary>With more of the cells zero in one direction only, the matrix was not filled in.</summary>
    private const double MostOneWayZeros = 0.1;

    /// <param name="matrix">Empty cells are NaN. Afterwards none is.</param>
    /// <param name="count">The stops.</param>
    /// <param name="report">Takes the notes and warnings.</param>
    public static void Complete(double[] matrix, int count, InputReport report)
    {
        long pairs = (long)count * (count - 1) / 2;
        Tally tally = Count(matrix, count);
        if (tally.Zeros == 2 * pairs)
        {
            report.Warnings.Add("every distance in the matrix is 0, so any plan costs nothing");
        }
        else if (tally.OneWayEmpty == pairs && IsOrdered(matrix, count, double.IsNaN))
        {
            Mirror(matrix, count, double.IsNaN);
            report.Matrix = Joined(report.Matrix, "a triangle mirrored");
        }
        else if (
            count > 2
            && tally.Zeros - tally.OneWayZeros <= pairs
            && tally.OneWayZeros > 1
            && HasZeroTriangle(matrix, count)
        )
        {
            Mirror(matrix, count, distance => distance == 0);
            report.Warnings.Add("one triangle of the matrix holds only zeros, so the other was mirrored into it");
        }
        else if (tally.OneWayZeros > 1 && tally.OneWayZeros > MostOneWayZeros * pairs)
        {
            report.Warnings.Add(
                $"{tally.OneWayZeros} distances in the matrix are zeros in one direction only; is it filled in?"
            );
        }

        long missing = MarkMissing(matrix);
        if (missing > 0)
            report.Matrix = Joined(report.Matrix, $"{missing} roads missing");
    }

    private static string Joined(string? earlier, string note) => earlier is null ? note : $"{earlier}, {note}";

    [MethodImpl(Hot.Loop)]
    private static Tally Count(double[] matrix, int count)
    {
        long zeros = 0;
        long oneWayZeros = 0;
        long oneWayEmpty = 0;
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                // The opposite cell is far off in memory, so it is read only for the few that need it.
                double distance = matrix[from * count + to];
                if (distance > 0 || from == to)
                    continue;
                double opposite = matrix[to * count + from];
                if (distance == 0)
                    zeros++;
                if (distance == 0 && opposite > 0)
                    oneWayZeros++;
                if (double.IsNaN(distance) && !double.IsNaN(opposite))
                    oneWayEmpty++;
            }
        }
        return new Tally(zeros, oneWayZeros, oneWayEmpty);
    }

    /// <summary>
    /// Whether the cells make a triangle in some order of the stops, as they do after labels have been matched: then no
    /// two rows have the same number of them.
    /// </summary>
    private static bool IsOrdered(double[] matrix, int count, Func<double, bool> isBlank) =>
        Enumerable
            .Range(0, count)
            .Select(row => new ArraySegment<double>(matrix, row * count, count).Count(isBlank))
            .Distinct()
            .Count() == count;

    /// <summary>Whether every pair of stops has a zero in at least one direction.</summary>
    private static bool HasZeroTriangle(double[] matrix, int count) =>
        Enumerable
            .Range(0, count)
            .All(from =>
                Enumerable.Range(0, from).All(to => matrix[from * count + to] == 0 || matrix[to * count + from] == 0)
            );

    private static void Mirror(double[] matrix, int count, Func<double, bool> isBlank)
    {
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            if (isBlank(matrix[cell]))
                matrix[cell] = matrix[cell % count * count + cell / count];
        }
    }

    [MethodImpl(Hot.Loop)]
    private static long MarkMissing(double[] matrix)
    {
        long missing = 0;
        foreach (ref double distance in matrix.AsSpan())
        {
            if (distance < Roads.Missing)
                continue;
            distance = Roads.Missing;
            missing++;
        }
        return missing;
    }

    private readonly record struct Tally(long Zeros, long OneWayZeros, long OneWayEmpty);
}
