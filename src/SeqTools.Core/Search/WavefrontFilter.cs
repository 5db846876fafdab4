using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// The filter for any alphabet and any number of errors: the furthest-reaching path on each diagonal of the band,
/// one error at a time (Landau and Vishkin 1989). A band costs O(k²) steps, each of which slides over matches.
/// </summary>
internal sealed unsafe class WavefrontFilter(IndexedText text, int errors, bool gaps) : CandidateFilter
{
    private const int Ahead = 8;
    private const int Unreachable = int.MinValue / 2;

    private readonly TextWindow _window = new(text);
    private readonly ScratchList<int> _reach = new();

    public override int Stride { get; } = gaps ? (int)BitOperations.RoundUpToPowerOf2((uint)errors) : 1;

    [MethodImpl(Hot.Kernel)]
    public override void Verify(ReadOnlySpan<LocatedRow> bands, Probe* probes, ScratchList<ulong> ends)
    {
        var codes = new LetterCodes(text.IsNucleotide);
        for (int i = 0; i < bands.Length; i++)
        {
            text.Prefetch(Math.Max(0, bands[Math.Min(i + Ahead, bands.Length - 1)].Position));
            (long start, int tag) = bands[i];
            Probe* probe = probes + tag;
            int length = probe->Length, total = probe->Budget.Total, width = gaps ? Stride + 2 * total : 1;
            _window.Load(start, length + width);

            int* reach = _reach.Reserve(width + 1);
            new Span<int>(reach, width).Fill(-1);
            reach[width] = Unreachable;
            for (int spent = 0; spent <= total; spent++)
            {
                for (int diagonal = 0, deleted = Unreachable; diagonal < width; diagonal++)
                {
                    int before = reach[diagonal], row = Math.Min(length, Math.Max(Math.Max(before, reach[diagonal + 1]) + 1, deleted));
                    reach[diagonal] = row += codes.MatchRight(probe->Codes + row, _window.Codes + row + diagonal, length - row);
                    if (row == length && before < length)
                        ends.Add(MatchEnd.Pack(tag, start + length + diagonal, spent));
                    deleted = before;
                }
            }
        }
    }
}
