namespace Nlns.Training.Learning;

/// <summary>
/// A point of the learning curve: the means of <see cref="BatchStatistics"/> since the row before, and the validation
/// cost or NaN. Checkpoints hold the fields in this order.
/// </summary>
internal readonly record struct LogRow(
    long Batch,
    double Seconds,
    double Change,
    double NegativeLogProbability,
    double Validation
);
