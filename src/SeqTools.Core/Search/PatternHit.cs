using System.Text;
using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>One place where a query matches, or a query that matches nowhere. Positions are 0-based and half-open, on the forward strand.</summary>
public sealed class PatternHit
{
    private readonly int _index;

    /// <param name="owner">The query's hits. If there are none, this stands for the unmapped query.</param>
    /// <param name="index">Which of them.</param>
    internal PatternHit(QueryHits owner, int index)
    {
        Owner = owner;
        _index = index;
    }

    /// <summary>The query's id. A pattern given as a string is its own id.</summary>
    public string QueryId => Query.Id;

    /// <summary>The reference's id.</summary>
    public string? ReferenceId => IsMapped ? Owner.References[Site.ReferenceIndex].Id : null;

    /// <summary>The reference's place in the index, from 0.</summary>
    public int? ReferenceIndex => IsMapped ? Site.ReferenceIndex : null;

    /// <summary>The first letter of the match.</summary>
    public long? Start => IsMapped ? Site.Start : null;

    /// <summary>The letter after the match.</summary>
    public long? End => Start + (IsMapped ? EditScript.ReferenceLength(Edits, Query.Letters.Count) : 0);

    /// <summary>Reverse where the query's reverse complement matches.</summary>
    public Strand? Strand => !IsMapped ? null : Site.IsReverse ? Sequences.Strand.Reverse : Sequences.Strand.Forward;

    /// <summary>The number of substituted, inserted and deleted letters.</summary>
    public int? Errors => IsMapped ? Site.Errors : null;

    /// <summary>The alignment along the forward strand, in M, I and D.</summary>
    public string? Cigar
    {
        get
        {
            if (!IsMapped)
                return null;
            uint[] steps = new uint[2 * Edits.Length + 1];
            return Alignment.Cigar.Format(steps.AsSpan(0, EditScript.ToCigar(Edits, Query.Letters.Count, steps)));
        }
    }

    /// <summary>
    /// For a hit with the fewest errors: at most 3 if another ties with it, else 20 for each error of its lead
    /// over the next, up to 60. For every other hit, 0.
    /// </summary>
    public int MappingQuality => IsMapped && Site.Errors == Owner.Sites[0].Errors ? Owner.MappingQuality : 0;

    /// <summary>The record as it was given.</summary>
    public SequenceRecord Query => Owner.Query;

    /// <summary>The reference's letters from <see cref="Start"/> to <see cref="End"/>, in upper case unless they are text.</summary>
    public string? Match
    {
        get
        {
            if (!IsMapped)
                return null;
            byte[] query = [.. Query.Letters];
            if (Site.IsReverse)
                Nucleotides.ReverseComplement(Query.Letters, query);
            Span<byte> letters = EditScript.Apply(Edits, query);
            if (Owner.Alphabet != SequenceAlphabet.Text)
                Ascii.ToUpperInPlace(letters, out _);
            if (Owner.Alphabet == SequenceAlphabet.Dna)
                letters.Replace((byte)'U', (byte)'T');
            if (Owner.Alphabet == SequenceAlphabet.Rna)
                letters.Replace((byte)'T', (byte)'U');
            return Encoding.UTF8.GetString(letters);
        }
    }

    /// <summary>False for a query without hits; its place is then null.</summary>
    public bool IsMapped => Owner.Count > 0;

    /// <summary>Whether the query has more hits than the cap let through.</summary>
    public bool IsCapped => Owner.IsCapped;

    internal QueryHits Owner { get; }

    /// <summary>Which of the owner's sites this is.</summary>
    internal int SiteIndex => _index;

    /// <summary>Only if <see cref="IsMapped"/>.</summary>
    internal ref readonly Site Site => ref Owner.Sites[_index];

    /// <summary>Every letter that differs, a degenerate one too, so their number is SAM's NM. Only if <see cref="IsMapped"/>.</summary>
    internal ReadOnlySpan<Edit> Edits => Owner.EditsOf(Site);

    /// <summary>The query and its place, with the place as a 1-based region.</summary>
    public override string ToString() => IsMapped ? $"{QueryId} {ReferenceId}:{Start + 1}-{End}" : $"{QueryId} unmapped";
}
