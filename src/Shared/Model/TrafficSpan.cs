namespace Nlns;

/// <summary>A span of time in which driving takes longer.</summary>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends.</param>
/// <param name="Factor">How many times as long the driving takes. It is at least 1.</param>
public readonly record struct TrafficSpan(double From, double To, double Factor);
