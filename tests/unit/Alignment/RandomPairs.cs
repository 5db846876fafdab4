using System.Text;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Alignment;

internal static class RandomPairs
{
    public const string AminoAcids = "ARNDCQEGHILKMFPSTWYV";

    public static SequencePair Pair(string reference, string query) => new(new SequenceRecord("r", new Sequence(reference)), new SequenceRecord("q", new Sequence(query)));

    /// <summary>A copy with an edit at this share of the letters; gaps are up to <paramref name="longestGap"/> long.</summary>
    public static string Relative(this Random random, string source, double share, string letters = "ACGT", int longestGap = 4)
    {
        var copy = new StringBuilder();
        for (int place = 0; place < source.Length; place++)
        {
            int edit = random.NextDouble() < share ? random.Next(4) : -1;
            if (edit == 0)
                place += random.Next(longestGap);
            else if (edit == 1)
                copy.Append(source[place]).Append(random.Letters(1 + random.Next(longestGap), letters));
            else
                copy.Append(edit < 0 ? source[place] : letters[random.Next(letters.Length)]);
        }

        return copy.ToString();
    }

    /// <summary>Unrelated letters, a relative, or a relative of a piece between other letters.</summary>
    public static string QueryFor(this Random random, string reference, string letters) => random.Next(4) switch
    {
        0 => random.Letters(random.Next(reference.Length + 5), letters),
        1 => random.Letters(random.Next(8), letters) + random.Relative(reference[random.Next(reference.Length / 2 + 1)..], 0.1, letters) + random.Letters(random.Next(8), letters),
        _ => random.Relative(reference, 0.15 * random.NextDouble(), letters, random.Next(2) == 0 ? 3 : 20),
    };
}
