namespace SeqTools.Mapping;

/// <summary>How hard one round looks. A read goes on to the next round only while a place that it has not seen could matter.</summary>
/// <param name="Stride">The distance between the ends of overlapping seeds; 0 for seeds that lie end to end.</param>
/// <param name="Shortening">How much shorter than usual a seed may be.</param>
/// <param name="FewHits">A seed grows until it has no more hits than this.</param>
/// <param name="MostHits">A seed that cannot grow is followed up in full if it has no more hits than this.</param>
/// <param name="SampledHits">How many hits are followed up of a seed that has more.</param>
/// <param name="Extensions">The most candidates of a read that are aligned with gaps.</param>
/// <param name="Rescues">The most candidates of a read beside which its mate is looked for.</param>
/// <param name="Pieces">Seeding a strand stops after so many disjoint seeds.</param>
internal readonly record struct SearchRound(int Stride, int Shortening, int FewHits, int MostHits, int SampledHits, int Extensions, int Rescues, int Pieces)
{
    public static readonly SearchRound[] All =
    [
        new(Stride: 0, Shortening: 0, FewHits: 6, MostHits: 16, SampledHits: 3, Extensions: 4, Rescues: 4, Pieces: 4),
        new(Stride: 0, Shortening: 0, FewHits: 12, MostHits: 32, SampledHits: 3, Extensions: 4, Rescues: 4, Pieces: int.MaxValue),
        new(Stride: 0, Shortening: 2, FewHits: 64, MostHits: 200, SampledHits: 8, Extensions: 6, Rescues: 12, Pieces: int.MaxValue),
        new(Stride: 7, Shortening: 2, FewHits: 40, MostHits: 400, SampledHits: 16, Extensions: 12, Rescues: 24, Pieces: int.MaxValue),
    ];
}
