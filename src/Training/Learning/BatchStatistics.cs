namespace Nlns.Training.Learning;

/// <summary>The means over the repairs of one update.</summary>
/// <param name="Change">Of a repair's cost against what was cut, in mean cut edges.</param>
/// <param name="NegativeLogProbability">Of a repair. It falls as the policy grows surer.</param>
internal readonly record struct BatchStatistics(double Change, double NegativeLogProbability);
