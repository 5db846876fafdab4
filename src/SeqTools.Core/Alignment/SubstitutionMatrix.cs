using System.Globalization;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>A score for each pair of letters. Rows are the reference's letters and columns the query's.</summary>
public sealed class SubstitutionMatrix
{
    private const int LargestFile = 1 << 20;

    internal SubstitutionMatrix(string name, string letters, int[] scores)
    {
        Name = name;
        Letters = letters;
        Scores = scores;
    }

    /// <summary>A standard matrix's name, or the path of the file.</summary>
    public string Name { get; }

    /// <summary>The letters of the rows and columns.</summary>
    public string Letters { get; }

    /// <summary>Row by row, in the order of <see cref="Letters"/>.</summary>
    internal int[] Scores { get; }

    /// <summary>Whether it scores amino acids: it has a letter that is no IUPAC code, X or *.</summary>
    internal bool IsForProteins => Letters.Any(letter => "EFIJLOPQZ".Contains(char.ToUpperInvariant(letter)));

    /// <summary>BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250 or NUC.4.4.</summary>
    public static SubstitutionMatrix Get(string name) => StandardMatrices.Find(name)
        ?? throw new SeqToolsException(Fault.NotFound, "MatrixNotFound", $"There is no matrix '{name}'. Choose from {StandardMatrices.Names}.", name);

    /// <summary>Reads NCBI's format: comments after '#', a line of column letters, then a row for each letter, which starts with it.</summary>
    public static SubstitutionMatrix Load(string path)
    {
        using var reader = new StreamReader(path);
        char[] text = new char[LargestFile];
        int length = reader.ReadBlock(text);
        return length < LargestFile ? Parse(new string(text, 0, length), path) : throw Malformed(path, null, "the file is too large for a substitution matrix.");
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static SubstitutionMatrix Parse(string text, string path)
    {
        string letters = "", missing = "";
        int[] scores = [];
        int number = 0;
        foreach (string line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            string place = $"line {++number}";
            string[] fields = line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 0)
                continue;
            if (letters.Length == 0)
            {
                missing = letters = ParseLetters(fields, path, place);
                scores = new int[letters.Length * letters.Length];
                continue;
            }

            int row = fields[0].Length == 1 ? letters.IndexOf(fields[0][0]) : -1;
            if (row < 0)
                throw Malformed(path, place, $"a row must start with one of the column letters, {letters}.");
            if (!missing.Contains(letters[row]))
                throw Malformed(path, place, $"'{letters[row]}' has a second row.");
            if (fields.Length != letters.Length + 1)
                throw Malformed(path, place, $"the row of '{letters[row]}' has {fields.Length - 1} scores for {letters.Length} columns.");
            missing = missing.Remove(missing.IndexOf(letters[row]), 1);
            for (int column = 0; column < letters.Length; column++)
                scores[row * letters.Length + column] = ParseScore(fields[column + 1], path, place);
        }

        return letters.Length == 0 ? throw Malformed(path, null, "the file holds no matrix.")
            : missing.Length > 0 ? throw Malformed(path, null, $"there is no row for '{missing[0]}'.")
            : new SubstitutionMatrix(path, letters, scores);
    }

    /// <summary>The row of a letter, or -1. A letter without one falls back on T or U, then on N or X.</summary>
    internal int IndexOf(byte letter, SequenceAlphabet alphabet)
    {
        if (alphabet == SequenceAlphabet.Text)
            return Letters.IndexOf((char)letter);
        char upper = (char)Alphabets.Letters.ToUpper(letter);
        string choices = !alphabet.IsNucleotide() ? $"{upper}X" : upper is 'T' or 'U' ? "TUN" : $"{upper}N";
        foreach (char choice in choices)
        {
            if (Letters.IndexOf(choice, StringComparison.OrdinalIgnoreCase) is >= 0 and var index)
                return index;
        }

        return -1;
    }

    private static string ParseLetters(string[] fields, string path, string place)
    {
        string letters = "";
        foreach (string field in fields)
        {
            if (field is not [> ' ' and <= '~'])
                throw Malformed(path, place, "expected the column letters, with blanks between them.");
            letters += letters.Contains(field[0]) ? throw Malformed(path, place, $"'{field}' has a second column.") : field;
        }

        return letters;
    }

    private static int ParseScore(string field, string path, string place) =>
        int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int score) && Math.Abs((long)score) <= ScoringScheme.LargestScore
            ? score
            : throw Malformed(path, place, $"'{field}' is not a whole number from -{ScoringScheme.LargestScore} to {ScoringScheme.LargestScore}.");

    private static SeqToolsException Malformed(string path, string? place, string cause) => SeqToolsException.Malformed("InvalidMatrix", path, place, cause);
}
