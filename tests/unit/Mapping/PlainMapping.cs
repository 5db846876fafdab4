using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SeqTools.Alphabets;
using SeqTools.Formats.Sam;
using SeqTools.Indexing;
using SeqTools.Mapping;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Mapping;

/// <summary>What the mapper's kernels compute, written plainly, and reads to try them on.</summary>
internal static partial class PlainMapping
{
    /// <summary>The best local score, less 5 for each clipped end, on the diagonals from lowest to highest.</summary>
    public static int BestScore(string read, string reference, int lowest, int highest)
    {
        const int Impossible = -1_000_000;
        int best = Impossible;
        var above = new (int Any, int Insertion)[reference.Length + 1];
        for (int i = 0; i <= read.Length; i++)
        {
            var row = new (int Any, int Insertion)[reference.Length + 1];
            Array.Fill(row, (Impossible, Impossible));
            int deletion = Impossible;
            for (int j = Math.Max(0, i + lowest); j <= Math.Min(reference.Length, i + highest); j++)
            {
                int diagonal = i > 0 && j > 0 ? above[j - 1].Any + Gain(read[i - 1], reference[j - 1]) : Impossible;
                int insertion = i > 0 ? Math.Max(above[j].Insertion - 1, above[j].Any - 7) : Impossible;
                deletion = j > 0 ? Math.Max(deletion - 1, row[j - 1].Any - 7) : Impossible;
                row[j] = (Math.Max(Math.Max(i == 0 ? 0 : -5, diagonal), Math.Max(insertion, deletion)), insertion);
                best = Math.Max(best, diagonal - (i == read.Length ? 0 : 5));
            }

            above = row;
        }

        return best;
    }

    /// <summary>Walks a CIGAR, and gives its score without clipping penalties, the number of clipped ends, NM and MD.</summary>
    public static (int Score, int Clips, int Edits, string Md) Describe(string read, string reference, int start, string cigar)
    {
        int inRead = 0, score = 0, clips = 0, edits = 0, matched = 0;
        var md = new StringBuilder();
        foreach (Match step in Step().Matches(cigar))
        {
            int length = int.Parse(step.ValueSpan[..^1], CultureInfo.InvariantCulture);
            char kind = step.Value[^1];
            Assert.True(length > 0, cigar);
            if (kind is 'I' or 'D')
                (score, edits) = (score - 6 - length, edits + length);
            if (kind is 'I' or 'S')
                (inRead, clips) = (inRead + length, clips + (kind == 'S' ? 1 : 0));
            if (kind == 'D')
            {
                md.Append(matched).Append('^').Append(reference, start, length);
                (start, matched) = (start + length, 0);
            }

            for (int i = 0; kind == 'M' && i < length; i++, inRead++, start++, matched++)
            {
                score += Gain(read[inRead], reference[start]);
                if (Gain(read[inRead], reference[start]) < 0)
                {
                    md.Append(matched).Append(reference[start]);
                    (edits, matched) = (edits + 1, -1);
                }
            }
        }

        Assert.Equal(read.Length, inRead);
        return (score, clips, edits, md.Append(matched).ToString());
    }

    public static FmIndex IndexOf(params string[] references) =>
        FmIndex.Build(references.Select((letters, i) => new SequenceRecord($"ref{i}", new Sequence(letters, SequenceAlphabet.Dna))), new FmIndexOptions { Threads = 1 });

    public static SequenceRecord Read(string id, string letters) => new(id, new Sequence(letters));

    public static List<SamRecord> Map(FmIndex index, IEnumerable<SequenceRecord> reads, MappingOptions options = null)
    {
        List<SamRecord> records = [];
        using var run = new MappingRun(index, options ?? new MappingOptions(), records.AddRange, default);
        foreach (SequenceRecord read in reads)
            run.Add(read);
        run.Finish();
        return records;
    }

    public static string Opposite(string letters) => new([.. letters.Reverse().Select(letter => "TGCAN"["ACGTN".IndexOf(letter, StringComparison.Ordinal)])]);

    /// <summary>Changes each of these letters to another base.</summary>
    public static string Substitute(string letters, params IEnumerable<int> places)
    {
        char[] changed = letters.ToCharArray();
        foreach (int place in places)
            changed[place] = changed[place] == 'A' ? 'C' : 'A';
        return new string(changed);
    }

    /// <summary>Adds substitutions and N at the given rate, and gaps of up to 4 letters at a fifth of it.</summary>
    public static string Mutate(this Random random, string letters, double rate)
    {
        var changed = new StringBuilder();
        for (int i = 0; i < letters.Length; i++)
        {
            double draw = random.NextDouble() / rate;
            if (draw < 0.1)
                i += random.Next(4);
            else if (draw < 0.2)
                changed.Append(random.Letters(random.Next(1, 5))).Append(letters[i]);
            else
                changed.Append(draw < 1.2 ? random.Letters(1, "ACGTACGTN")[0] : letters[i]);
        }

        return changed.ToString();
    }

    private static int Gain(char letter, char other) => letter == 'N' ? -1 : letter == other ? 1 : -4;

    [GeneratedRegex("[0-9]+[MIDS]")]
    private static partial Regex Step();
}
