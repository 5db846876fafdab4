using System.Text;
using SeqTools.Alphabets;
using SeqTools.Formats.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Fasta;

/// <summary>
/// Cuts regions out of a FASTA file: by its stored index if that fits, else by a new one, which it stores. A file that
/// cannot be indexed is read from start to end, with the same result.
/// </summary>
internal sealed class FastaRegions(string path, SequenceAlphabet? alphabet, WorkProgress progress)
{
    private readonly CancellationToken _cancellation = progress.Cancellation;

    public List<string> Warnings { get; } = [];

    /// <summary>One record for each region, named after it.</summary>
    public List<SequenceRecord> Read(IReadOnlyList<string> regions)
    {
        if (path == SafeOutput.StandardStream || FileKinds.IsPipeOrDevice(path) || alphabet == SequenceAlphabet.Text)
            return Scan(regions);

        CompressionKind compression;
        string? obstacle;
        using (InputFile input = InputFile.Open(path, cancellation: _cancellation))
        {
            compression = input.Compression;
            obstacle = compression is not (CompressionKind.None or CompressionKind.Bgzf) ? "of compressed files, only BGZF can be indexed"
                : TextDecoding.WideEncodingOf(input.Peek(4)) is { } wide ? $"it is {wide.WebName} text" : null;
            if (FormatDetection.Detect(input, new LineReader(input)) is { } format and not SequenceFormat.Fasta)
                throw FormatDetection.WrongFormat(path, format, "FASTA");
        }

        bool isBgzf = compression == CompressionKind.Bgzf;
        if (obstacle is null && (ByStoredIndex(regions, isBgzf) ?? ByNewIndex(regions, isBgzf, out obstacle)) is { } records)
            return records;
        Warnings.Add($"'{path}' was read from start to end, because {obstacle}. A copy made by Export-FastaSequence gives its regions at once.");
        return Scan(regions);
    }

    private List<SequenceRecord>? ByStoredIndex(IReadOnlyList<string> regions, bool isBgzf)
    {
        static DateTime Written(string file) => File.Exists(file) ? FileKinds.Resolve(file).LastWriteTimeUtc : default;

        if (Written(path + ".fai") < Written(path) || (isBgzf && Written(path + ".gzi") < Written(path)))
            return null;
        try
        {
            using InputFile stored = InputFile.Open(path + ".fai", cancellation: _cancellation);
            FastaIndex? index = FastaIndex.Read(stored);
            BgzfIndex? blocks = isBgzf ? BgzfIndex.Read(File.ReadAllBytes(path + ".gzi")) : null;
            return index is { Entries.Count: > 0 } && (blocks is not null || !isBgzf) ? Fetch(regions, index, blocks) : null;
        }
        catch (SeqToolsException failure) when (failure.Fault is Fault.InvalidData or Fault.ReadFailed && failure.ErrorId != "InvalidLetter")
        {
            // If the fault is the FASTA file's own, making the new index meets it again.
            Warnings.Clear();
            return null;
        }
    }

    private List<SequenceRecord>? ByNewIndex(IReadOnlyList<string> regions, bool isBgzf, out string? obstacle)
    {
        progress.Begin($"Indexing {Path.GetFileName(path)}", 1);
        using InputFile input = InputFile.Open(path, cancellation: _cancellation);
        var builder = new FastaIndexBuilder(input);
        FastaIndex? index = builder.Build();
        BgzfIndex? blocks = isBgzf && index is not null ? BgzfIndex.Build(path, _cancellation) : null;
        obstacle = builder.Obstacle ?? (isBgzf && blocks is null ? "only a part of it is BGZF" : null);
        if (index is null || obstacle is not null)
            return null;

        try
        {
            if (blocks is not null)
                Store(path + ".gzi", blocks.ToBytes());
            Store(path + ".fai", index.ToBytes());
        }
        catch (SeqToolsException failure) when (failure.Fault == Fault.WriteFailed)
        {
            Warnings.Add($"The index is not kept, so it will be made again next time. {failure.Message}");
        }

        return Fetch(regions, index, blocks);
    }

    private static void Store(string file, ReadOnlySpan<byte> bytes)
    {
        using SafeOutput output = SafeOutput.Create(file);
        output.Write(bytes);
        output.Commit();
    }

    private List<SequenceRecord> Fetch(IReadOnlyList<string> regions, FastaIndex index, BgzfIndex? blocks)
    {
        using var file = new IndexedFasta(path, index, blocks, _cancellation);
        RegionString[] places;
        try
        {
            places = Parse(regions, name => index[name] is not null);
        }
        catch (SeqToolsException failure) when (failure.Fault == Fault.NotFound)
        {
            index.Entries.ForEach(file.Verify); // The name may be missing only from a stale index.
            throw;
        }

        var verified = new HashSet<string>(StringComparer.Ordinal);
        SequenceAlphabet decided = alphabet ?? file.GuessAlphabet();
        var records = new List<SequenceRecord>(places.Length);
        for (int i = 0; i < places.Length; i++)
        {
            FastaIndexEntry entry = index[places[i].Name]!;
            if (verified.Add(entry.Name))
                file.Verify(entry);
            records.Add(Name(regions[i], file.Read(entry, places[i].Start, EndWithin(regions[i], places[i], entry.Length)), decided));
        }

        return records;
    }

    private List<SequenceRecord> Scan(IReadOnlyList<string> regions)
    {
        progress.Begin($"Reading {Path.GetFileName(path)}", 1);
        var found = new Dictionary<string, SequenceRecord?>(StringComparer.Ordinal);
        foreach (string name in regions.SelectMany(RegionString.PossibleNames))
            found[name] = null;

        var options = new SequenceReaderOptions { Format = SequenceFormat.Fasta, Alphabet = alphabet == SequenceAlphabet.Text ? alphabet : null };
        foreach (SequenceRecord record in SequenceReader.ReadAll(path, options, _cancellation))
        {
            if (found.TryGetValue(record.Id, out SequenceRecord? earlier))
                found[record.Id] = earlier is null ? record : throw SeqToolsException.Malformed("DuplicateName", path, null, $"two sequences are named '{record.Id}'.");
        }

        RegionString[] places = Parse(regions, name => found.GetValueOrDefault(name) is not null);
        return [.. places.Select((place, i) =>
        {
            SequenceRecord record = found[place.Name]!;
            int end = (int)EndWithin(regions[i], place, record.Length);
            return Name(regions[i], record.Letters[(int)place.Start..end], alphabet ?? record.Alphabet);
        })];
    }

    private RegionString[] Parse(IReadOnlyList<string> regions, Func<string, bool> isReference) =>
        [.. regions.Select(region => RegionString.Parse(region, isReference, path))];

    private long EndWithin(string region, RegionString place, long length)
    {
        if (place.Start >= length && place.Start > 0)
            throw SeqToolsException.Argument("InvalidRegion", $"'{region}' starts behind the end of '{place.Name}', which has {length} letters.", region);
        if (place.End > length && place.End != long.MaxValue)
            Warnings.Add($"'{region}' was cut at the end of '{place.Name}', which has {length} letters.");
        return Math.Min(place.End, length);
    }

    private SequenceRecord Name(string region, ArraySegment<byte> letters, SequenceAlphabet decided)
    {
        var record = new SequenceRecord(Encoding.UTF8.GetBytes(string.Concat(region.Split())), letters, default, decided);
        if (alphabet is { } given)
            record.Require(given);
        return record;
    }
}
