namespace Nlns.CommandLine;

/// <summary>Where the user wants the networks to run.</summary>
internal enum Device
{
    Auto,
    Cpu,
    Cuda,
}
