namespace Nlns;

/// <summary>How a date such as 5/6/2031 is read.</summary>
public enum DateOrder
{
    /// <summary>It is the fifth of June.</summary>
    DayFirst,

    /// <summary>It is the sixth of May.</summary>
    MonthFirst,
}
