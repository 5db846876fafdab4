using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>
/// Looks for a read where its mate's place and the insert size put it, without the index, so that neither repeats
/// nor errors in its seeds hide it. Each eight letters of the read are compared with a vector of diagonals at a
/// time, and a diagonal that matches any becomes a candidate: O(length × diagonals / lanes).
/// </summary>
internal sealed unsafe class MateRescuer(IndexedText text)
{
    private const int PieceLength = 8;

    private readonly TextWindow _window = new(text);
    private ulong[] _matches = [];

    /// <summary>Adds candidates to the mate.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Rescue(in Candidate anchor, int anchorLength, ReadState mate, InsertSize insert)
    {
        // A read whose end is clipped may have run into the adapter, so its fragment may be of any shortness.
        bool isClipped = anchor.IsReverse ? anchor.ReadStart > 0 : anchor.ReadEnd < anchorLength;
        int shortest = isClipped ? 1 : insert.Shortest, diagonals = insert.Longest - shortest + 1, words = (diagonals + 63) / 64;
        long end = anchor.FragmentEnd(anchorLength);
        long first = anchor.IsReverse ? end - insert.Longest : end + shortest - mate.Length;
        bool reverse = !anchor.IsReverse;

        if (_matches.Length < words)
            _matches = new ulong[words];
        Span<ulong> matches = _matches.AsSpan(0, words);
        matches.Clear();
        fixed (byte* window = _window.Fetch(anchor.Reference, first, 64 * words + mate.Length))
        {
            if (Lanes.Width == 512)
                Scan<Lanes512<byte>>(mate.Symbols(reverse), mate.Length, window, matches);
            else if (Lanes.Width == 256)
                Scan<Lanes256<byte>>(mate.Symbols(reverse), mate.Length, window, matches);
            else
                Scan<Lanes128<byte>>(mate.Symbols(reverse), mate.Length, window, matches);
        }

        for (int word = 0; word < words; word++)
        {
            for (ulong bits = matches[word]; bits != 0; bits &= bits - 1)
                Add(mate, first + 64 * word + BitOperations.TrailingZeroCount(bits), reverse, anchor.Reference);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void Scan<TLanes>(byte* read, int length, byte* window, Span<ulong> matches)
        where TLanes : unmanaged, ILanes<TLanes, byte>
    {
        for (byte* end = read + length - PieceLength; read <= end; read += PieceLength, window += PieceLength)
        {
            TLanes a = TLanes.Create(read[0]), b = TLanes.Create(read[1]), c = TLanes.Create(read[2]), d = TLanes.Create(read[3]);
            TLanes e = TLanes.Create(read[4]), f = TLanes.Create(read[5]), g = TLanes.Create(read[6]), h = TLanes.Create(read[7]);
            for (int diagonal = 0; diagonal < 64 * matches.Length; diagonal += TLanes.Count)
            {
                byte* at = window + diagonal;
                TLanes differs = (TLanes.Load(at) ^ a) | (TLanes.Load(at + 1) ^ b) | (TLanes.Load(at + 2) ^ c) | (TLanes.Load(at + 3) ^ d)
                    | (TLanes.Load(at + 4) ^ e) | (TLanes.Load(at + 5) ^ f) | (TLanes.Load(at + 6) ^ g) | (TLanes.Load(at + 7) ^ h);
                matches[diagonal >> 6] |= TLanes.SignBits(TLanes.Equal(differs, TLanes.Zero)) << diagonal;
            }
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void Add(ReadState mate, long diagonal, bool reverse, int reference)
    {
        int index = mate.Find(diagonal, reverse, reference);
        if (index < 0)
        {
            if (!GaplessScorer.TryScore(text, mate, diagonal, reverse, reference, out Candidate candidate)
                || candidate.Hope <= mate.BestScore - Scores.Unpaired - Scores.Decisive)
                return;
            GaplessScorer.SetMerit(text, mate, ref candidate);
            mate.Insert(index = ~index, candidate);
        }

        mate.Candidates[index].IsRescued = true;
    }
}
