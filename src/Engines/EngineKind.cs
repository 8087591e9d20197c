namespace Nlns.Engines;

/// <summary>What the user wants to run the networks.</summary>
internal enum EngineKind
{
    Auto,
    Onnx,
    Simd,
}
