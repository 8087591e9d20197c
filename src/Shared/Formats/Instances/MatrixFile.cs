namespace Nlns.Formats.Instances;

/// <summary>What a matrix file holds.</summary>
/// <param name="Cells">The cells row by row, in the order of the instance's file.</param>
/// <param name="IsInSeconds">Whether they are the durations of an OSRM reply.</param>
internal sealed record MatrixFile(double[] Cells, bool IsInSeconds = false);
