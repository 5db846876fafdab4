using System.Globalization;
using System.Text;
using SeqTools.Alphabets;

namespace SeqTools.Alignment;

/// <summary>An alignment as people read it: a summary, then blocks of reference, marks and query, with positions from 1.</summary>
internal static class AlignmentText
{
    private const int LongestLabel = 20, UsualColumns = 60, FewestColumns = 10;
    private const string Red = "\e[31m", Yellow = "\e[33m", Plain = "\e[0m";

    public static string Format(PairwiseAlignment alignment, int width, bool coloured)
    {
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"{alignment.QueryId} against {alignment.ReferenceId}: score {alignment.Score}");
        if (alignment.Steps is null)
            return text.ToString();
        if (alignment.Steps.Length == 0)
            return text.Append(", nothing aligns").ToString();

        var reference = new Line(alignment.ReferenceId, alignment.Reference.Letters, (int)alignment.ReferenceStart!.Value);
        var query = new Line(alignment.QueryId, alignment.Query.Letters, (int)alignment.QueryStart!.Value);
        var kinds = new List<CigarKind>();
        foreach (uint step in alignment.Steps)
            kinds.AddRange(Enumerable.Repeat(Cigar.KindOf(step), Cigar.LengthOf(step)));
        text.Append(CultureInfo.InvariantCulture, $", identity {kinds.Count - alignment.Errors}/{kinds.Count} ({100 * alignment.Identity:F1}%)");
        text.Append(CultureInfo.InvariantCulture, $", gaps {kinds.Count(kind => kind != CigarKind.Match)}");

        int label = Math.Max(reference.Label.Length, query.Label.Length);
        int digits = Math.Max(alignment.ReferenceEnd!.Value, alignment.QueryEnd!.Value).ToString(CultureInfo.InvariantCulture).Length;
        int columns = Math.Clamp((width - label - 2 * digits - 4) / 10 * 10, FewestColumns, UsualColumns);
        foreach (CigarKind[] block in kinds.Chunk(columns))
        {
            var marks = new StringBuilder().Append(' ', label + digits + 2);
            foreach (CigarKind kind in block)
            {
                bool same = kind == CigarKind.Match && alignment.Alphabet.AreSame(reference.Next, query.Next);
                string colour = !coloured || same ? Plain : kind == CigarKind.Match ? Red : Yellow;
                marks.Append(same ? '|' : kind == CigarKind.Match ? '.' : ' ');
                reference.Add(kind.ConsumesReference(), colour);
                query.Add(kind.ConsumesQuery(), colour);
            }

            text.AppendLine().AppendLine().AppendLine(reference.Take(label, digits)).AppendLine(marks.ToString().TrimEnd()).Append(query.Take(label, digits));
        }

        return text.ToString();
    }

    /// <summary>The line of one sequence in the present block.</summary>
    private sealed class Line(string id, ArraySegment<byte> letters, int start)
    {
        private readonly StringBuilder _text = new();
        private string _colour = Plain;
        private int _count;

        public string Label { get; } = id.Length <= LongestLabel ? id : id[..(LongestLabel - 1)] + "…";

        public byte Next => letters[start + _count];

        public void Add(bool isLetter, string colour)
        {
            Paint(colour);
            _text.Append(!isLetter ? '-' : Next is >= 32 and < 127 ? (char)Next : '?');
            _count += isLetter ? 1 : 0;
        }

        /// <summary>Ends the block. One that holds only gaps shows the position of the letter before it.</summary>
        public string Take(int label, int digits)
        {
            Paint(Plain);
            string first = (start + Math.Min(1, _count)).ToString(CultureInfo.InvariantCulture);
            string line = string.Create(CultureInfo.InvariantCulture, $"{Label.PadRight(label)} {first.PadLeft(digits)} {_text} {start + _count}");
            (start, _count) = (start + _count, 0);
            _text.Clear();
            return line;
        }

        private void Paint(string colour)
        {
            if (colour != _colour)
                _text.Append(_colour = colour);
        }
    }
}
