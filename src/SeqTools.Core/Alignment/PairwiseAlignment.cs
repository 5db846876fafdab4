using System.Text;
using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>
/// An optimal alignment of a query to a reference. Coordinates are 0-based and half-open; letters that a free
/// end or a local alignment leaves out lie outside them and are not in the CIGAR.
/// </summary>
public class PairwiseAlignment
{
    private readonly int _referenceStart;
    private readonly int _queryStart;

    internal PairwiseAlignment(
        SequenceRecord reference, SequenceRecord query, SequenceAlphabet alphabet, long score, uint[]? steps, int referenceStart, int queryStart)
    {
        Reference = reference;
        Query = query;
        Alphabet = alphabet;
        Score = score;
        Steps = steps;
        _referenceStart = referenceStart;
        _queryStart = queryStart;
    }

    /// <summary>The reference's id.</summary>
    public string ReferenceId => Reference.Id;

    /// <summary>The query's id.</summary>
    public string QueryId => Query.Id;

    /// <summary>The whole reference, as it was given.</summary>
    public SequenceRecord Reference { get; }

    /// <summary>The whole query, as it was given.</summary>
    public SequenceRecord Query { get; }

    /// <summary>The best score; for an edit distance, the negated distance.</summary>
    public long Score { get; }

    /// <summary>The columns in M, I (a query letter that the reference lacks) and D.</summary>
    public string? Cigar => Steps is null ? null : Alignment.Cigar.Format(Steps);

    /// <summary>The share of the columns, gaps included, that hold the same letter twice: from 0 to 1.</summary>
    public double? Identity => Steps is null ? null : (double)CountMatches() / Math.Max(1, CountColumns());

    /// <summary>The number of substitutions and gap letters.</summary>
    public long? Errors => Steps is null ? null : CountColumns() - CountMatches();

    /// <summary>The first aligned letter of the reference.</summary>
    public long? ReferenceStart => Steps is null ? null : _referenceStart;

    /// <summary>The place after the last aligned letter of the reference.</summary>
    public long? ReferenceEnd => ReferenceStart + Alignment.Cigar.ReferenceLength(Steps);

    /// <summary>The first aligned letter of the query.</summary>
    public long? QueryStart => Steps is null ? null : _queryStart;

    /// <summary>The place after the last aligned letter of the query.</summary>
    public long? QueryEnd => QueryStart + Alignment.Cigar.QueryLength(Steps);

    /// <summary>The aligned part of the reference, with '-' for gaps.</summary>
    public string? AlignedReference => Steps is null ? null : Encoding.UTF8.GetString(WithGaps(Reference.Letters[_referenceStart..], CigarKind.Insertion));

    /// <summary>The aligned part of the query, with '-' for gaps.</summary>
    public string? AlignedQuery => Steps is null ? null : Encoding.UTF8.GetString(WithGaps(Query.Letters[_queryStart..], CigarKind.Deletion));

    /// <summary>The packed CIGAR, without clips. It is empty where nothing aligns, and null without a traceback.</summary>
    internal uint[]? Steps { get; }

    /// <summary>The alphabet that both records were compared in.</summary>
    internal SequenceAlphabet Alphabet { get; }

    /// <summary>The summary and the wrapped three-line display, without colours.</summary>
    public override string ToString() => ToString(int.MaxValue, coloured: false);

    /// <summary>The summary and the wrapped three-line display.</summary>
    /// <param name="width">The room for a line; a block has at most 60 columns.</param>
    /// <param name="coloured">Whether to mark substitutions and gaps with a terminal's colour codes.</param>
    public string ToString(int width, bool coloured) => AlignmentText.Format(this, width, coloured);

    private int CountColumns() => Steps!.Sum(Alignment.Cigar.LengthOf);

    private int CountMatches()
    {
        ReadOnlySpan<byte> reference = Reference.Letters[_referenceStart..], query = Query.Letters[_queryStart..];
        int matches = 0;
        foreach (uint step in Steps!)
        {
            CigarKind kind = Alignment.Cigar.KindOf(step);
            int length = Alignment.Cigar.LengthOf(step);
            for (int i = 0; kind == CigarKind.Match && i < length; i++)
                matches += Alphabet.AreSame(reference[i], query[i]) ? 1 : 0;
            reference = reference[(kind.ConsumesReference() ? length : 0)..];
            query = query[(kind.ConsumesQuery() ? length : 0)..];
        }

        return matches;
    }

    private byte[] WithGaps(ReadOnlySpan<byte> letters, CigarKind gap)
    {
        byte[] columns = new byte[CountColumns()];
        Span<byte> rest = columns;
        foreach (uint step in Steps!)
        {
            int length = Alignment.Cigar.LengthOf(step);
            if (Alignment.Cigar.KindOf(step) == gap)
            {
                rest[..length].Fill((byte)'-');
            }
            else
            {
                letters[..length].CopyTo(rest);
                letters = letters[length..];
            }

            rest = rest[length..];
        }

        return columns;
    }
}
