namespace SeqTools.Indexing;

/// <summary>Where the pattern of a cursor occurs, on the forward strand.</summary>
/// <param name="ReferenceId">The name of the reference.</param>
/// <param name="ReferenceIndex">Its place among the index's references, from 0.</param>
/// <param name="Start">The first position, from 0.</param>
/// <param name="End">The position after the last.</param>
public sealed record Occurrence(string ReferenceId, int ReferenceIndex, long Start, long End);
