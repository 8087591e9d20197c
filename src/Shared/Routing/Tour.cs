namespace Nlns.Routing;

/// <summary>A finished route that threads can share. It has quantities only under split delivery.</summary>
internal sealed record Tour(int[] Customers, long[]? Quantities = null);

/// <summary>A finished feasible solution.</summary>
internal sealed record TourSet(Tour[] Tours, double Length);
