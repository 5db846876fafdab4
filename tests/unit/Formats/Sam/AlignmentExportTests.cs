using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

public sealed class AlignmentExportTests : IDisposable
{
    private static readonly SequenceRecord Reference = new("a", new Sequence("GATTACAGGCTTAACCGTAC"));

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Unaligned_ends_are_clipped_and_late_references_are_listed()
    {
        var query = new SequenceRecord("q", new Sequence("cctacNGTTgaaGG"));
        uint[] steps = [Cigar.Step(CigarKind.Match, 5), Cigar.Step(CigarKind.Deletion, 2), Cigar.Step(CigarKind.Match, 2), Cigar.Step(CigarKind.Insertion, 1), Cigar.Step(CigarKind.Match, 2)];
        PairwiseAlignment[] alignments =
        [
            new(Reference, query, SequenceAlphabet.Dna, 4, steps, 3, 2),
            new(new SequenceRecord("b", new Sequence("ACC")), query, SequenceAlphabet.Dna, 2, [Cigar.Step(CigarKind.Match, 2)], 1, 0),
            new(Reference, new SequenceRecord("none", new Sequence("NN")), SequenceAlphabet.Dna, 0, [], 0, 0),
        ];
        SamFiles.Write(_scratch["a.sam"], alignments);
        Assert.Equal(
            [
                "@SQ\tSN:a\tLN:20", "@SQ\tSN:b\tLN:3",
                "q\t0\ta\t4\t255\t2S5M2D2M1I2M2S\t*\t0\t0\tCCTACNGTTGAAGG\t*\tNM:i:4\tMD:Z:3A1^GC4\tAS:i:4",
                "q\t256\tb\t2\t255\t2M12S\t*\t0\t0\t*\t*\tNM:i:0\tMD:Z:2\tAS:i:2",
                "none\t4\t*\t0\t0\t*\t*\t0\t0\tNN\t*\tAS:i:0",
            ],
            File.ReadLines(_scratch["a.sam"]).Where(line => line[..3] is not ("@HD" or "@PG")));
    }

    [Fact]
    public void A_spooled_body_keeps_its_order_through_the_disk()
    {
        var sorter = new RecordSorter(_scratch.Folder, memory: 5000, sort: false);
        List<byte> given = [], taken = [];
        using (sorter)
        {
            foreach (var record in SamFiles.Parse(SamFiles.RandomSam(500, 400_000, seed: 1)).OfType<SamRecord>())
            {
                sorter.Add(record.Bam.Bytes, default);
                given.AddRange(record.Bam.Bytes);
            }

            foreach (ArraySegment<byte> chunk in sorter.Read(new WorkProgress()))
                taken.AddRange(chunk.AsSpan());
        }

        Assert.Equal(given, taken);
    }

    [Fact]
    public void What_SAM_cannot_hold_is_refused()
    {
        uint[] steps = [Cigar.Step(CigarKind.Match, 20)];
        string Refusal(params PairwiseAlignment[] alignments) => Assert.Throws<SeqToolsException>(() => SamFiles.Write(_scratch["a.sam"], alignments)).Message;
        Assert.Contains("-ScoreOnly", Refusal(new PairwiseAlignment(Reference, Reference, SequenceAlphabet.Dna, 1, null, 0, 0)));
        Assert.Contains("Export-Csv", Refusal(new PairwiseAlignment(Reference, Reference, SequenceAlphabet.Protein, 1, steps, 0, 0)));
        Assert.Contains("Two different references are named 'a'", Refusal(
            new(Reference, Reference, SequenceAlphabet.Dna, 1, steps, 0, 0),
            new(new SequenceRecord("a", Reference.Sequence.ReverseComplement()), Reference, SequenceAlphabet.Dna, 1, steps, 0, 0)));
    }
}
