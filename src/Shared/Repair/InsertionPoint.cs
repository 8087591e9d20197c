namespace Nlns.Repair;

/// <summary>After which position of which candidate route to insert a customer, and at what penalised cost.</summary>
internal readonly record struct InsertionPoint(int Candidate, int Position, float Cost)
{
    public const int NoCandidate = -1;

    public bool Exists => Candidate != NoCandidate;
}
