using SeqTools.Alphabets;

namespace SeqTools.Indexing;

/// <summary>How to build an <see cref="FmIndex"/>.</summary>
public sealed record FmIndexOptions
{
    internal const int DefaultSampling = 4;
    internal const int LargestSampling = 1024;

    /// <summary>The alphabet; by default that of the first reference that has letters.</summary>
    public SequenceAlphabet? Alphabet { get; init; }

    /// <summary>One text position in so many is stored, from 1 to 1024. More gives a smaller index that locates more slowly.</summary>
    public int Sampling { get; init; } = DefaultSampling;

    /// <summary>Whether to leave out the table of the reversed text. The hits stay the same.</summary>
    public bool Unidirectional { get; init; }

    /// <summary>The most threads that work. The index does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many suffixes are sorted at a time, where a test must choose.</summary>
    internal int? BlockLength { get; init; }

    /// <summary>The bytes of memory that the machine has, where a test must choose.</summary>
    internal long? AvailableMemory { get; init; }
}
