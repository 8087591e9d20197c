namespace Nlns.Destroy;

/// <summary>The destroy procedures. Model files and the command line name them in lower case.</summary>
internal enum DestroyKind
{
    Strings,
    Nearest,
    Mixed,
    Edges,
    Point,
    Tour,
    Random,
    Crossing,
    Cuts,
    Depot,
}
