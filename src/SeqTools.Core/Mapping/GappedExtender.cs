using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>Picks the candidates that a gap could make matter, and aligns those of many reads together, one to a lane.</summary>
internal sealed unsafe class GappedExtender(IndexedText text) : IDisposable
{
    private const int ReachStep = 32;

    private readonly BandedAligner _aligner = new();
    private readonly TextWindow _window = new(text);
    private readonly Shortlist _shortlist = new();

    // A list for each width of band: a read's band must not depend on the reads that share its vectors.
    private readonly List<(ReadState Read, int Index)>[] _jobs = [[], [], []];

    /// <summary>The CIGARs, without clips, of a batch's gapped alignments.</summary>
    public List<uint> Steps { get; } = [];

    /// <summary>Queues some of a read's candidates. None may be added to the read before <see cref="Run"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Queue(ReadState read, int most)
    {
        _shortlist.Clear(most * Reach(read) / ReachStep);
        Span<Candidate> candidates = read.Candidates;
        for (int i = 0; i < candidates.Length; i++)
        {
            ref Candidate candidate = ref candidates[i];
            if (candidate.IsExtended || candidate.Score >= read.Length - Scores.LeastGap)
                continue;
            bool isBest = candidate.Score == read.BestScore;
            int bonus = candidate.IsRescued ? Scores.Unpaired : 0;

            // Hope alone would rank first the short, perfect stretches that repeats are full of.
            if (isBest || ((candidate.Hope > candidate.Score || bonus > 0) && candidate.Hope + bonus > read.BestScore - Scores.Decisive))
                _shortlist.Offer(read, i, candidate.Hope + candidate.Score + 2 * bonus + (isBest ? read.Length : 0));
        }

        for (int i = 0; i < _shortlist.Count; i++)
            _jobs[Reach(read) / ReachStep - 1].Add((read, _shortlist[i]));
    }

    [MethodImpl(Hot.Kernel)]
    public void Run(CancellationToken cancellation)
    {
        foreach (List<(ReadState Read, int Index)> jobs in _jobs)
        {
            for (int first = 0; first < jobs.Count; first += BandedAligner.LaneCount)
            {
                cancellation.ThrowIfCancellationRequested();
                Align(CollectionsMarshal.AsSpan(jobs).Slice(first, Math.Min(BandedAligner.LaneCount, jobs.Count - first)));
            }

            foreach ((ReadState read, int index) in jobs)
                MarkDuplicates(read, index);
            jobs.Clear();
        }
    }

    public void Dispose() => _aligner.Dispose();

    /// <summary>How many diagonals the band reaches to either side.</summary>
    private static int Reach(ReadState read) => ReachStep * (read.Length <= 320 ? 1 : read.Length <= 1000 ? 2 : 3);

    /// <summary>Of alignments that share the diagonal of an end, only the best stands.</summary>
    [MethodImpl(Hot.Kernel)]
    private static void MarkDuplicates(ReadState read, int index)
    {
        Span<Candidate> candidates = read.Candidates;
        ref Candidate ours = ref candidates[index];
        int reach = 2 * Reach(read);
        for (int i = read.FirstFrom(ours.Diagonal - reach); i < candidates.Length && candidates[i].Diagonal <= ours.Diagonal + reach && !ours.IsDuplicate; i++)
        {
            ref Candidate other = ref candidates[i];
            if (i != index && !other.IsDuplicate && ours.IsSamePlace(other))
                (other.Score > ours.Score || (other.Score == ours.Score && other.StepCount <= ours.StepCount) ? ref ours : ref other).IsDuplicate = true;
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void Align(ReadOnlySpan<(ReadState Read, int Index)> jobs)
    {
        int reach = Reach(jobs[0].Read), rows = 0;
        foreach ((ReadState read, int index) in jobs)
        {
            rows = Math.Max(rows, read.Length);
            text.Prefetch(Math.Clamp(read.Candidates[index].Diagonal, 0, text.Length));
        }

        _aligner.Begin(rows, 2 * reach + 1);
        for (int lane = 0; lane < jobs.Length; lane++)
        {
            ReadState read = jobs[lane].Read;
            ref Candidate candidate = ref read.Candidates[jobs[lane].Index];
            _aligner.Load(
                lane,
                new ReadOnlySpan<byte>(read.Symbols(candidate.IsReverse), read.Length),
                _window.Fetch(candidate.Reference, candidate.Diagonal - reach, read.Length + 2 * reach));
        }

        _aligner.Align();
        for (int lane = 0; lane < jobs.Length; lane++)
        {
            ReadState read = jobs[lane].Read;
            ref Candidate candidate = ref read.Candidates[jobs[lane].Index];
            candidate.IsExtended = true;
            int score = _aligner.ScoreOf(lane);
            if (score <= candidate.Score)
                continue;

            candidate.FirstStep = Steps.Count;
            TracedAlignment traced = _aligner.Trace(lane, Steps);
            candidate.StepCount = (short)(Steps.Count - candidate.FirstStep);
            (candidate.Score, candidate.ReadStart, candidate.ReadEnd) = ((short)score, (short)traced.ReadStart, (short)traced.ReadEnd);
            candidate.StartShift = (short)(traced.WindowStart - traced.ReadStart - reach);
            candidate.EndShift = (short)(traced.WindowEnd - traced.ReadEnd - reach);
            candidate.Merit = score;
            foreach (int place in _aligner.Mismatches)
                candidate.Merit += read.CreditAt(place, candidate.IsReverse);
            read.Raise(score);
        }
    }
}
