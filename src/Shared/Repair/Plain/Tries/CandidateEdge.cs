namespace Nlns.Repair.Plain.Tries;

/// <summary>An edge that may take a removed customer.</summary>
/// <param name="Candidate">The number of its route among the candidate routes.</param>
/// <param name="From">The node at which it starts.</param>
/// <param name="To">The node at which it ends.</param>
/// <param name="Room">What its route can still take.</param>
/// <param name="LoadPenalty">The penalty for each unit beyond that room.</param>
internal readonly record struct CandidateEdge(int Candidate, int From, int To, float Room, float LoadPenalty);
