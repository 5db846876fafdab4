using SeqTools.Alphabets;
using SeqTools.Search;

namespace SeqTools.Tests.Search;

/// <summary>The definition of a hit, by plain dynamic programming over every end. It shares no code with the engine.</summary>
internal sealed class HitOracle(string[] references, SequenceAlphabet alphabet, SearchOptions options)
{
    private const string Iupac = "A:A C:C G:G T:T R:AG Y:CT S:CG W:AT K:GT M:AC B:CGT D:AGT H:ACT V:ACG N:ACGT";

    private static readonly Dictionary<char, string> Bases = Iupac.Split(' ').ToDictionary(entry => entry[0], entry => entry[2..]);

    public sealed record Hit(int Errors, int Reference, int Start, bool IsReverse, int End, string Cigar, string Match);

    private bool AreNucleotides => alphabet is SequenceAlphabet.Dna or SequenceAlphabet.Rna;

    public static string ReverseComplement(string letters) =>
        string.Concat(letters.ToUpperInvariant().Reverse().Select(letter => "TGCAAYRSWMKVHDBN"["ACGTURYSWKMBDHVN".IndexOf(letter)]));

    public int Total(string query) =>
        options.Errors ?? (options.ErrorRate is { } rate ? (int)((decimal)rate * query.Length) : (options.Substitutions ?? 0) + (options.Insertions ?? 0) + (options.Deletions ?? 0));

    public List<Hit> AllHits(string query)
    {
        var hits = new List<Hit>();
        for (int reference = 0; reference < references.Length && query.Length > Total(query); reference++)
        {
            if (options.Strand != SearchStrand.Reverse)
                hits.AddRange(HitsOn(reference, Normal(query), isReverse: false));
            if (options.Strand != SearchStrand.Forward && AreNucleotides)
                hits.AddRange(HitsOn(reference, ReverseComplement(query), isReverse: true));
        }

        return [.. hits.OrderBy(hit => (hit.Errors, hit.Reference, hit.Start, hit.IsReverse))];
    }

    private string Normal(string letters) =>
        alphabet == SequenceAlphabet.Text ? letters : AreNucleotides ? letters.ToUpperInvariant().Replace('U', 'T') : letters.ToUpperInvariant();

    private bool Matches(char query, char text) =>
        !AreNucleotides ? query == text : "ACGT".Contains(text) && (options.Degenerate ? Bases[query].Contains(text) : query == text);

    private IEnumerable<Hit> HitsOn(int reference, string query, bool isReverse)
    {
        string text = Normal(references[reference]);
        int total = Total(query), unnamed = options.Errors is null && options.ErrorRate is null ? 0 : total;
        var most = new Path(0, options.Substitutions ?? unnamed, options.Insertions ?? unnamed, options.Deletions ?? unnamed, null);
        Path[] best = BestByEnd(query, text, total, most, isReverse ? options.ExactEnd : options.ExactStart, isReverse ? options.ExactStart : options.ExactEnd);

        int Distance(int end) => end < best.Length && best[end] is { } path ? path.Errors : int.MaxValue;
        bool gapless = total == 0 || most.Insertions + most.Deletions == 0;
        return Enumerable.Range(1, text.Length)
            .Where(end => Distance(end) <= total && (gapless || (Distance(end) <= Distance(end - 1) && Distance(end) <= Distance(end + 1))))
            .GroupBy(end => best[end].Start)
            .Select(ends => ends.MinBy(end => (best[end].Errors, best[end].Gaps, end)))
            .Select(end => new Hit(
                best[end].Errors, reference, best[end].Start, isReverse, end, Cigar(best[end].Steps),
                text[best[end].Start..end].Replace('T', alphabet == SequenceAlphabet.Rna ? 'U' : 'T')));
    }

    /// <summary>A cell keeps its best path or, where a kind of error is limited, its best for each count of the three kinds.</summary>
    private Path[] BestByEnd(string query, string text, int total, Path most, int exactLeft, int exactRight)
    {
        bool IsExact(int letter) => letter < exactLeft || letter >= query.Length - exactRight;
        bool IsInsideZone(int before) => before > 0 && before < query.Length && (before < exactLeft || before > query.Length - exactRight);

        bool limitsKinds = Math.Min(most.Substitutions, Math.Min(most.Insertions, most.Deletions)) < total;
        List<Path>[] above = null;
        for (int row = 0; row <= query.Length; row++)
        {
            var cells = new List<Path>[text.Length + 1];
            for (int column = 0; column <= text.Length; column++)
            {
                List<Path> cell = null;
                void Offer(List<Path> paths, char step, int substituted)
                {
                    foreach (Path from in paths ?? Path.None)
                    {
                        int insertions = from.Insertions + (step == 'I' ? 1 : 0), deletions = from.Deletions + (step == 'D' ? 1 : 0), substitutions = from.Substitutions + substituted;
                        if (substitutions + insertions + deletions > total || substitutions > most.Substitutions || insertions > most.Insertions || deletions > most.Deletions)
                            continue;
                        var path = new Path(from.Start, substitutions, insertions, deletions, from.Steps + step);
                        int rival = (cell ??= []).FindIndex(other => !limitsKinds || (other.Substitutions, other.Insertions, other.Deletions) == (substitutions, insertions, deletions));
                        if (rival < 0)
                            cell.Add(path);
                        else if (path.IsBetterThan(cell[rival]))
                            cell[rival] = path;
                    }
                }

                if (row == 0)
                    cell = [new Path(column, 0, 0, 0, "")];
                if (row > 0 && column > 0 && above[column - 1] is not null && (Matches(query[row - 1], text[column - 1]) is var same) && (same || !IsExact(row - 1)))
                    Offer(above[column - 1], 'M', same ? 0 : 1);
                if (row > 0 && !IsExact(row - 1))
                    Offer(above[column], 'I', 0);
                if (row > 0 && column > 0 && !IsInsideZone(row))
                    Offer(cells[column - 1], 'D', 0);
                cells[column] = cell;
            }

            above = cells;
        }

        return [.. above.Select(cell => cell?.MinBy(path => (path.Errors, path.Gaps, -path.Start)))];
    }

    private static string Cigar(string steps) =>
        string.Concat(System.Text.RegularExpressions.Regex.Matches(steps, "M+|I+|D+").Select(run => $"{run.Length}{run.Value[0]}"));

    private sealed record Path(int Start, int Substitutions, int Insertions, int Deletions, string Steps)
    {
        public static readonly List<Path> None = [];

        public int Gaps => Insertions + Deletions;

        public int Errors => Substitutions + Gaps;

        /// <summary>Of two paths that are equal otherwise, the better has the first gap further left; an insertion goes before a deletion.</summary>
        public bool IsBetterThan(Path other) => (Errors, Gaps, -Start).CompareTo((other.Errors, other.Gaps, -other.Start)) is var order and not 0
            ? order < 0
            : string.CompareOrdinal(Steps.Replace('I', 'A'), other.Steps.Replace('I', 'A')) < 0;
    }
}
