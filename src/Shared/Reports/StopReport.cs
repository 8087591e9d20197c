namespace Nlns.Reports;

/// <summary>A visit as sheets and pages show it.</summary>
/// <param name="Node">The customer's.</param>
/// <param name="Quantity">What is delivered, in the first dimension.</param>
/// <param name="Leg">The distance from the stop before.</param>
/// <param name="Load">What is on board afterwards.</param>
/// <param name="Times">Null if the instance has none.</param>
internal sealed record StopReport(int Node, decimal Quantity, double Leg, IReadOnlyList<decimal> Load, Visit? Times);
