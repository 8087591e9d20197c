namespace Nlns.Model;

/// <summary>One vehicle of a fleet.</summary>
/// <param name="Type">The index of its type.</param>
/// <param name="Number">Its number among the vehicles of that type, from 1. Zero stands for any of them.</param>
internal readonly record struct VehicleKey(int Type, int Number = 0);
