namespace Nlns.Generation;

/// <summary>Where a generated instance has its depot.</summary>
internal enum DepotPlace
{
    Random,
    Centre,
    Corner,
}
