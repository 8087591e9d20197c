namespace Nlns.Benchmark;

/// <summary>The seconds of a run, for each customer or for the whole instance.</summary>
internal sealed record TimeLimit(double Seconds, bool PerCustomer)
{
    public string Description => $"{Seconds} s {(PerCustomer ? "a customer" : "an instance")}";

    public string FolderName => PerCustomer ? $"{Seconds}" : $"{Seconds}s";

    public double For(Instance instance) => Seconds * (PerCustomer ? instance.CustomerCount : 1);
}
