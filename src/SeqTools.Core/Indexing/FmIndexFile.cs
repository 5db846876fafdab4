using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>
/// The index file, which docs/index-file.md describes. Searches follow the file's numbers without bounds checks,
/// so reading checks every size, count, row and position, whatever the checksums say.
/// </summary>
internal static unsafe class FmIndexFile
{
    public static readonly ContainerFormat Format = new("SEQTFMIX", 1, "FM index");

    private enum Part { Parameters, Lengths, Names, Letters, Runs, Text, Forward, Reverse, Marks, Samples, Kmers, Count }

    public static void Write(FmIndex index, SafeOutput output, WorkProgress progress)
    {
        if (OperatingSystem.IsWindows() && output.IsRegularFile)
            Format.RequireReplaceable(output.Path);
        using IndexMemory.Lease lease = index.Lease();
        IndexedText text = index.Text;
        var parameters = new Parameters(
            (uint)text.Alphabet, text.Length, (uint)index.Sampling, (uint)index.Kmers.Length, index.Forward.WholeTextRow, index.Reverse.WholeTextRow);
        var names = new ByteBuffer();
        uint[] lengths = new uint[2 * text.References.Count];
        for (int i = 0; i < text.References.Count; i++)
        {
            int before = names.Length;
            names.Append(text.References[i].Id);
            (lengths[2 * i], lengths[2 * i + 1]) = ((uint)text.References[i].Length, (uint)(names.Length - before));
        }

        long tableBytes = RankLines.BytesFor(text.Length, text.SymbolCount);
        fixed (void* lengthsStart = lengths, namesStart = names.Written, letters = text.SymbolLetters[1..], runs = text.Runs)
        {
            Format.Write(output,
            [
                new(&parameters, sizeof(Parameters)),
                new(lengthsStart, 4L * lengths.Length),
                new(namesStart, names.Length),
                new(letters, text.SymbolCount - 1),
                new(runs, (long)sizeof(AmbiguityRun) * text.Runs.Length),
                new(text.Stored, IndexedText.BytesFor(text.Length, text.Alphabet)),
                new(index.Forward.Lines, tableBytes),
                new(index.Reverse.Lines, index.IsBidirectional ? tableBytes : 0),
                new(index.Samples.Marks.Words, 8 * RankedBits.WordsFor(text.Length)),
                new(index.Samples.Positions, 4 * SuffixSamples.CountFor(text.Length, index.Sampling)),
                new(index.Kmers.Ranges, sizeof(RowRange) * index.Kmers.Count),
            ], progress);
        }
    }

    public static FmIndex Read(string path, WorkProgress progress)
    {
        var memory = new IndexMemory(nameof(FmIndex));
        try
        {
            return Read(memory.Own(ContainerFile.Open(path, Format, progress)), memory, progress);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    private static FmIndex Read(ContainerFile file, IndexMemory memory, WorkProgress progress)
    {
        file.Require(file.Sections.Length == (int)Part.Count, "number of sections");
        Parameters parameters = *(Parameters*)Sized(file, Part.Parameters, sizeof(Parameters), "parameters");
        uint rows = parameters.Rows;
        file.Require(
            parameters is { Alphabet: <= (uint)SequenceAlphabet.Text, Rows: >= 2 and <= (uint)FmIndex.MaxLength, Sampling: >= 1 and <= FmIndexOptions.LargestSampling, KmerLength: <= KmerTable.Longest },
            "parameters");
        var alphabet = (SequenceAlphabet)parameters.Alphabet;
        ReadOnlySpan<byte> letters = Items<byte>(file, Part.Letters, "letters");
        file.Require(!letters.IsEmpty && (!alphabet.IsNucleotide() || letters.SequenceEqual(IndexedText.BasesOf(alphabet))), "letters");
        for (int i = 1; i < letters.Length; i++)
            file.Require(letters[i - 1] < letters[i], "letters");

        int symbols = letters.Length + 1, kmerLength = (int)parameters.KmerLength;
        RankLines Table(Part part, uint wholeTextRow) =>
            new(Sized(file, part, RankLines.BytesFor(rows, symbols), "rank tables"), memory.Allocate<uint>(symbols + 1), symbols, wholeTextRow);
        RankLines forward = Table(Part.Forward, parameters.ForwardWholeTextRow);
        RankLines? reverse = file.Sections[(int)Part.Reverse].Length == 0 ? null : Table(Part.Reverse, parameters.ReverseWholeTextRow);
        long sampleCount = SuffixSamples.CountFor(rows, (int)parameters.Sampling);
        var marks = new RankedBits((ulong*)Sized(file, Part.Marks, 8 * RankedBits.WordsFor(rows), "marks"));
        var samples = new SuffixSamples(marks, (uint*)Sized(file, Part.Samples, 4 * sampleCount, "samples"), (int)parameters.Sampling);
        var kmers = new KmerTable((RowRange*)Sized(file, Part.Kmers, (long)sizeof(RowRange) << 2 * kmerLength, "k-mer table"), kmerLength);

        IndexedText text = null!;
        Action[] checks =
        [
            () => text = ReadText(file, alphabet, rows, memory),
            () => file.Require(forward.Tally(rows, write: false), "rank tables"),
            () => file.Require(reverse?.Tally(rows, write: false) != false, "rank tables"),
            () => file.Require(AreBelow(samples.Positions, sampleCount, rows), "samples"),
            () => file.Require(marks.Tally(rows, write: false) == sampleCount && forward.WholeTextRow < rows && marks[forward.WholeTextRow], "marks"),
            () => file.Require((alphabet.IsNucleotide() || kmerLength == 0) && LieWithin(kmers, rows), "k-mer table"),
        ];
        progress.Begin("Checking the tables", checks.Length);
        SideBySide.Run(checks.Length, rows < 1 << 20 ? 1 : Environment.ProcessorCount, (check, _) =>
        {
            checks[check]();
            progress.Advance(1);
        }, progress.Cancellation);
        return new FmIndex(memory, text, forward, reverse, samples, kmers);
    }

    private static IndexedText ReadText(ContainerFile file, SequenceAlphabet alphabet, uint rows, IndexMemory memory)
    {
        ReadOnlySpan<uint> lengths = Items<uint>(file, Part.Lengths, "references");
        ReadOnlySpan<byte> names = Items<byte>(file, Part.Names, "names");
        var references = new ReferenceInfo[lengths.Length / 2];
        long positions = 0;
        for (int i = 0; i < references.Length; i++)
        {
            file.Require(lengths[2 * i + 1] <= names.Length, "names");
            references[i] = new ReferenceInfo(Encoding.UTF8.GetString(names[..(int)lengths[2 * i + 1]]), lengths[2 * i]);
            names = names[(int)lengths[2 * i + 1]..];
            positions += lengths[2 * i] + 1L;
        }

        file.Require(positions == rows && lengths.Length % 2 == 0 && names.IsEmpty, "references");

        AmbiguityRun[] runs = Items<AmbiguityRun>(file, Part.Runs, "ambiguity codes").ToArray();
        long end = 0;
        foreach (AmbiguityRun run in runs)
        {
            file.Require(alphabet.IsNucleotide() && run.Start >= end && run is { Length: > 0, Letter: >= 'A' and <= 'Z' }, "ambiguity codes");
            end = (long)run.Start + run.Length;
        }

        file.Require(end < rows, "ambiguity codes");
        byte* stored = Sized(file, Part.Text, IndexedText.BytesFor(rows, alphabet), "text");
        return new IndexedText(alphabet, references, stored, runs, Items<byte>(file, Part.Letters, "letters"), memory);
    }

    private static byte* Sized(ContainerFile file, Part part, long bytes, string name)
    {
        file.Require(file.Sections[(int)part].Length == bytes, name);
        return file.Sections[(int)part].Start;
    }

    private static ReadOnlySpan<T> Items<T>(ContainerFile file, Part part, string name)
        where T : unmanaged
    {
        Section section = file.Sections[(int)part];
        file.Require(section.Length % sizeof(T) == 0 && section.Length / sizeof(T) <= Array.MaxLength, name);
        return new ReadOnlySpan<T>(section.Start, (int)(section.Length / sizeof(T)));
    }

    [MethodImpl(Hot.Kernel)]
    private static bool AreBelow(uint* values, long count, uint limit)
    {
        Vector<uint> largest = Vector<uint>.Zero;
        long i = 0;
        for (; i + Vector<uint>.Count <= count; i += Vector<uint>.Count)
            largest = Vector.Max(largest, Vector.Load(values + i));
        for (; i < count; i++)
            largest = Vector.Max(largest, new Vector<uint>(values[i]));
        return Vector.LessThanAll(largest, new Vector<uint>(limit));
    }

    [MethodImpl(Hot.Kernel)]
    private static bool LieWithin(KmerTable kmers, long rows)
    {
        long room = 0;
        for (RowRange* range = kmers.Ranges, end = range + kmers.Count; range < end; range++)
            room |= (rows - range->Forward - range->Count) | (rows - range->Reverse - range->Count);
        return room >= 0;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Parameters(uint Alphabet, uint Rows, uint Sampling, uint KmerLength, uint ForwardWholeTextRow, uint ReverseWholeTextRow);
}
