using System.Buffers.Binary;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Search;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Indexing;

public sealed class FmIndexFileTests : IDisposable
{
    private static readonly string[] Genome = ["GATTACAGGCTTAACCGTACNNNNRTTGCCATGAGTCCAGATCGA", "", string.Concat(Enumerable.Repeat("ACGGTCA", 20))];
    private static readonly string[] Proteins = ["MKVLAAGIVGLLLAQW*", "MKWVTFISLLFLFSSAYS"];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_ends_the_wait_for_a_silent_pipe(bool hasWriter)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a Unix pipe.");
        TestData.RunPeer("mkfifo", _scratch["pipe"]);
        using FileStream writer = hasWriter ? new FileStream(_scratch["pipe"], FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite) : null;
        using var stop = new CancellationTokenSource(millisecondsDelay: 50);
        Task loading = Task.Run(() => FmIndex.Load(_scratch["pipe"], stop.Token), CancellationToken.None);
        await Assert.ThrowsAsync<OperationCanceledException>(() => loading.WaitAsync(TimeSpan.FromMinutes(1), CancellationToken.None));
    }

    [Theory]
    [InlineData(SequenceAlphabet.Dna, "dna-1.fmi", "GATTACA", 1)]
    [InlineData(SequenceAlphabet.Protein, "protein-1.fmi", "MK", 2)]
    public void The_golden_files_are_read_and_written_again_byte_for_byte(SequenceAlphabet alphabet, string name, string pattern, int count)
    {
        string golden = Path.Combine(TestData.Root, "tests", "golden", name);
        using FmIndex loaded = FmIndex.Load(golden);
        Assert.Equal(count, loaded.Count(pattern));
        Assert.Equal(File.ReadAllBytes(golden), Sample(alphabet));
    }

    [Theory]
    [InlineData(SequenceAlphabet.Dna, 1_200_000, false)]
    [InlineData(SequenceAlphabet.Rna, 500, true)]
    [InlineData(SequenceAlphabet.Protein, 500, false)]
    [InlineData(SequenceAlphabet.Text, 500, true)]
    public void An_index_comes_back_whole_and_does_not_depend_on_threads_or_blocks(SequenceAlphabet alphabet, int length, bool unidirectional)
    {
        string[] references = Texts.Draw(new Random(1), alphabet, length);
        var options = new FmIndexOptions { Alphabet = alphabet, Sampling = 5, Unidirectional = unidirectional, Threads = 2 };
        using FmIndex built = Texts.Index(references, options), other = Texts.Index(references, options with { Threads = 1, BlockLength = length / 7 });
        byte[] bytes = BytesOf(built);
        using FmIndex loaded = Load(bytes);
        Assert.Equal((built, 5, !unidirectional), (loaded, loaded.Sampling, loaded.IsBidirectional));
        Assert.True(bytes.AsSpan().SequenceEqual(BytesOf(loaded)) && bytes.AsSpan().SequenceEqual(BytesOf(other)));
    }

    [Fact]
    public void The_checksum_is_CRC_32C() => Assert.Equal(0xE3069283, ContainerFormat.Checksum(ContainerFormat.Checksum(0, "1"u8), "23456789"u8));

    [Fact]
    public unsafe void Damage_is_found_in_every_chunk_of_a_large_container()
    {
        const int Chunk = ContainerFormat.ChunkBytes;
        byte[] content = new byte[9 * Chunk];
        new Random(2).NextBytes(content);
        using var written = new MemoryStream();
        fixed (byte* start = content)
            FmIndexFile.Format.Write(written, [new(start, 5), new(start, content.Length)], new WorkProgress());
        File.WriteAllBytes(_scratch["large"], written.ToArray());
        ContainerFile Open() => ContainerFile.Open(_scratch["large"], FmIndexFile.Format, new WorkProgress());
        using (ContainerFile file = Open())
            Assert.True(new Span<byte>(file.Sections[1].Start, (int)file.Sections[1].Length).SequenceEqual(content));

        // From the last chunk to the first, so that the new damage is always the first.
        for (int chunk = 9; chunk >= 0; chunk--)
        {
            using (FileStream file = File.OpenWrite(_scratch["large"]))
            {
                file.Position = chunk * Chunk + 100;
                file.WriteByte((byte)~written.GetBuffer()[file.Position]);
            }

            Assert.Contains($"bytes {chunk * Chunk} to", Assert.Throws<SeqToolsException>(Open).Message);
        }
    }

    [Fact]
    public void A_bad_file_is_refused_with_the_cause()
    {
        byte[] good = Sample(SequenceAlphabet.Dna);
        void Refused(byte[] bytes, string errorId, string cause)
        {
            SeqToolsException refusal = Assert.Throws<SeqToolsException>(() => Load(bytes));
            Assert.Equal(errorId, refusal.ErrorId);
            Assert.Matches($"read.fmi.*{cause}", refusal.Message);
        }

        Refused([], "ForeignFile", "empty");
        Refused([.. ">a\nACGT\n"u8], "ForeignFile", "sequences");
        Refused([0x1F, 0x8B, 8], "ForeignFile", "compressed");
        Refused(good[..5], "TruncatedFile", "header");
        Refused(good[..^1], "TruncatedFile", $"{good.Length - 1} of {good.Length} bytes");
        Refused([.. good, 0], "DamagedFile", "goes on");
        Refused([.. good[..8], 2, .. good[9..]], "NewerFile", "version 2");
        for (int place = 24; place < good.Length; place += 7)
            Refused([.. good[..place], (byte)(good[place] ^ 4), .. good[(place + 1)..]], "DamagedFile", "checksum");

        // The parameters follow the header's 128 bytes: the alphabet, the rows, the sampling, the k-mer length, a row.
        foreach ((int place, int change, string part) in ((int, int, string)[])[
            (12, 1, "sections"), (27, 64, "section lengths"), (128, 4, "parameters"), (132, -1, "references"), (136, 1, "samples"), (140, 1, "k-mer"), (147, 1, "rank tables")])
        {
            Refused(WithChecksum([.. good[..place], (byte)(good[place] + change), .. good[(place + 1)..]]), "InconsistentFile", part);
        }
    }

    [Theory]
    [Trait("Kind", "Fuzz")]
    [InlineData(SequenceAlphabet.Dna)]
    [InlineData(SequenceAlphabet.Protein)]
    public void Mutants_with_a_valid_checksum_are_refused_or_stay_within_bounds(SequenceAlphabet alphabet) =>
        Fuzzer.Run(Sample(alphabet), rounds: 400, read: bytes =>
        {
            using FmIndex index = Load(WithChecksum(bytes));
            SequenceRecord[] queries = [.. (index.Text.IsNucleotide ? Genome : Proteins).Where(text => text.Length > 0).Select(text => new SequenceRecord("q", new Sequence(text[^17..])))];
            foreach (int errors in (int[])[0, 2])
                Assert.All(index.Find(queries, new() { Errors = errors }, threads: 1), hit => Assert.InRange(hit.Start.Value, 0, index.References[hit.ReferenceIndex.Value].Length));
            FmIndexCursor cursor = index.GetCursor();
            Assert.All(cursor.Locate(), found => Assert.InRange(found.Start, 0, index.References[found.ReferenceIndex].Length));
            while (cursor.Length < 20 && (cursor.Length % 2 == 0 ? cursor.ExtendRight() : cursor.ExtendLeft()))
                cursor.NextSibling();
            Assert.InRange(index.Count(cursor.Query), 0, index.Text.Length);
            index.Text.Decode(0, new byte[index.Text.Length]);
        });

    [Fact]
    public void A_sample_that_leads_past_the_text_gives_no_occurrence()
    {
        byte[] bytes = Sample(SequenceAlphabet.Dna);
        long Length(int section) => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(24 + 8 * section));
        int samples = 128 + (int)Enumerable.Range(0, 9).Sum(section => ContainerFormat.Align(Length(section)));
        System.Runtime.InteropServices.MemoryMarshal.Cast<byte, int>(bytes.AsSpan(samples, (int)Length(9))).Fill(Genome.Sum(text => text.Length + 1) - 1);
        using FmIndex index = Load(WithChecksum(bytes));
        Assert.Equal("InconsistentFile", Assert.Throws<SeqToolsException>(() => index.GetCursor().Locate().ToList()).ErrorId);
    }

    [Fact]
    public void A_mapped_file_is_in_use_until_its_index_is_disposed()
    {
        FmIndex index = Load(Sample(SequenceAlphabet.Dna));
        Assert.Contains("Dispose()", Assert.Throws<SeqToolsException>(() => FmIndexFile.Format.RequireReplaceable(_scratch["read.fmi"])).Message);
        index.Dispose();
        FmIndexFile.Format.RequireReplaceable(_scratch["read.fmi"]);
    }

    private static byte[] WithChecksum(byte[] bytes)
    {
        if (bytes.Length >= 4)
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), ContainerFormat.Checksum(0, bytes.AsSpan(..^4)));
        return bytes;
    }

    private byte[] Sample(SequenceAlphabet alphabet)
    {
        using FmIndex index = Texts.Index(alphabet == SequenceAlphabet.Dna ? Genome : Proteins, new() { Alphabet = alphabet });
        return BytesOf(index);
    }

    private byte[] BytesOf(FmIndex index)
    {
        index.Save(_scratch["written.fmi"]);
        return File.ReadAllBytes(_scratch["written.fmi"]);
    }

    private FmIndex Load(byte[] bytes)
    {
        File.Delete(_scratch["read.fmi"]);
        File.WriteAllBytes(_scratch["read.fmi"], bytes);
        return FmIndex.Load(_scratch["read.fmi"]);
    }
}
