using System.Globalization;
using System.Text;

namespace SeqTools.Bench;

/// <summary>Writes seeded input for <see cref="AlignPairs"/>: `MakePairs short|proteins|long COUNT references.fa queries.fa`.</summary>
internal static class MakePairs
{
    private const string Bases = "ACGT";

    // Each amino acid about as often as in real proteins.
    private const string AminoAcids = "AAAAAAAARRRRRRNNNNDDDDDCQQQQEEEEEEEGGGGGGGHHIIIIIILLLLLLLLLLKKKKKKMMFFFFPPPPPSSSSSSSTTTTTWYYYVVVVVVV";

    public static void Run(string[] arguments)
    {
        var random = new Random(1);
        using StreamWriter references = new(arguments[2]), queries = new(arguments[3]);
        string reference = "";
        for (int index = 0; index < int.Parse(arguments[1], CultureInfo.InvariantCulture); index++)
        {
            if (index == 0 || arguments[0] != "proteins")
            {
                reference = arguments[0] == "proteins" ? Draw(random, AminoAcids, 375) : Draw(random, Bases, arguments[0] == "short" ? 150 : 10_000);
                references.Write($">r{index}\n{reference}\n");
            }

            // One protein in twenty is a relative, whose score overflows 8 bits; the others have 200 to 500 letters.
            string query = arguments[0] switch
            {
                "short" => (Mutate(random, reference, Bases, 0.1) + Draw(random, Bases, 150))[..150],
                "long" => Mutate(random, reference, Bases, 0.05),
                _ => random.Next(20) == 0 ? Mutate(random, reference, AminoAcids, 0.3) : Draw(random, AminoAcids, random.Next(200, 501)),
            };
            queries.Write($">q{index}\n{query}\n");
        }
    }

    private static string Draw(Random random, string letters, int length) => new(random.GetItems<char>(letters, length));

    private static string Mutate(Random random, string source, string letters, double share)
    {
        var copy = new StringBuilder();
        foreach (char letter in source)
        {
            int edit = random.NextDouble() < share ? random.Next(4) : -1;
            if (edit is -1 or 0)
                copy.Append(letter);
            if (edit is 0 or 1 or 2)
                copy.Append(letters[random.Next(letters.Length)]);
        }

        return copy.ToString();
    }
}
