namespace Nlns.Inference.Runs;

/// <summary>The layouts in which a plan is printed.</summary>
internal enum OutputFormat
{
    Sol,
    Json,
    Vroom,
}
