using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Finds where probes end within their total of errors, in bands of diagonals (text position minus query position).
/// A filter is optimistic: it knows no limits on kinds and no exact zones, and may let breaks and ambiguous letters match.
/// </summary>
internal abstract unsafe class CandidateFilter
{
    /// <summary>The most errors that the bit-parallel filters take.</summary>
    public const int MostLaneErrors = 31;

    /// <summary>A longer probe's length and score would not fit a lane of 16 bits.</summary>
    public const int LongestInNarrowLanes = 30_000;

    /// <summary>A power of two. A band that starts at a multiple of it covers that many diagonals, and k more on either side.</summary>
    public abstract int Stride { get; }

    public static CandidateFilter For(IndexedText text, int errors, bool gaps, bool isLong) =>
        !text.IsNucleotide || (gaps && errors > MostLaneErrors) ? new WavefrontFilter(text, errors, gaps)
        : !gaps ? new HammingFilter(text)
        : errors <= 6 && !isLong ? InLanesOf<short>(text, errors)
        : errors <= 14 ? InLanesOf<int>(text, errors)
        : InLanesOf<long>(text, errors);

    /// <summary>Appends a <see cref="MatchEnd"/> for at least every end that is no worse than its neighbours in its band.</summary>
    /// <param name="bands">The first diagonal of each band, tagged with its probe.</param>
    /// <param name="probes">The group's probes.</param>
    /// <param name="ends">The findings.</param>
    public abstract void Verify(ReadOnlySpan<LocatedRow> bands, Probe* probes, ScratchList<ulong> ends);

    /// <summary>Prefetches the nucleotides of the bands up to a stop: where each starts, and some letters further.</summary>
    [MethodImpl(Hot.Inline)]
    protected static void Prefetch(IndexedText text, ReadOnlySpan<LocatedRow> bands, ref int fetched, int stop, int reach)
    {
        for (ulong* planes = text.Planes; fetched < stop; fetched++)
        {
            Hot.Prefetch(planes + 2 * (bands[fetched].Position >> 6));
            Hot.Prefetch(planes + 2 * (bands[fetched].Position + reach >> 6));
        }
    }

    private static CandidateFilter InLanesOf<T>(IndexedText text, int errors)
        where T : unmanaged, IBinaryInteger<T> => Lanes.Width switch
        {
            512 => new BandedMyersFilter<Lanes512<T>, T>(text, errors),
            256 => new BandedMyersFilter<Lanes256<T>, T>(text, errors),
            _ => new BandedMyersFilter<Lanes128<T>, T>(text, errors),
        };
}
