using System.Runtime.CompilerServices;
using SeqTools.Alignment;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>What follows from a hit's edits, given from left to right.</summary>
internal static class EditScript
{
    /// <summary>Writes the steps and returns their number, which is at most twice the edits plus one.</summary>
    [MethodImpl(Hot.Kernel)]
    public static int ToCigar(ReadOnlySpan<Edit> edits, int queryLength, Span<uint> steps)
    {
        int count = 0, done = 0;
        foreach (Edit edit in edits)
        {
            if (edit.Kind == EditKind.Substitution)
                continue;
            if (edit.Position > done)
                steps[count++] = Cigar.Step(CigarKind.Match, edit.Position - done);

            CigarKind kind = edit.Kind == EditKind.Insertion ? CigarKind.Insertion : CigarKind.Deletion;
            if (count > 0 && Cigar.KindOf(steps[count - 1]) == kind)
                steps[count - 1] = Cigar.Step(kind, Cigar.LengthOf(steps[count - 1]) + 1);
            else
                steps[count++] = Cigar.Step(kind, 1);
            done = edit.Position + (kind == CigarKind.Insertion ? 1 : 0);
        }

        if (queryLength > done)
            steps[count++] = Cigar.Step(CigarKind.Match, queryLength - done);
        return count;
    }

    /// <summary>Appends the value of SAM's MD tag.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void AppendMd(ReadOnlySpan<Edit> edits, int queryLength, ByteBuffer text)
    {
        int matches = 0, done = 0;
        bool inDeletion = false;
        foreach (Edit edit in edits)
        {
            matches += edit.Position - done;
            done = edit.Position + (edit.Kind == EditKind.Deletion ? 0 : 1);
            if (edit.Kind != EditKind.Insertion)
            {
                if (!(inDeletion && matches == 0 && edit.Kind == EditKind.Deletion))
                {
                    text.AppendNumber(matches);
                    if (edit.Kind == EditKind.Deletion)
                        text.Append((byte)'^');
                }

                text.Append(edit.ReferenceLetter);
                matches = 0;
            }

            inDeletion = edit.Kind == EditKind.Deletion;
        }

        text.AppendNumber(matches + queryLength - done);
    }

    public static int ReferenceLength(ReadOnlySpan<Edit> edits, int queryLength)
    {
        foreach (Edit edit in edits)
            queryLength += edit.Kind switch { EditKind.Deletion => 1, EditKind.Insertion => -1, _ => 0 };
        return queryLength;
    }

    /// <summary>The reference's letters, from the query's on the same strand.</summary>
    public static Span<byte> Apply(ReadOnlySpan<Edit> edits, ReadOnlySpan<byte> query)
    {
        var letters = new ByteBuffer(query.Length + edits.Length);
        int done = 0;
        foreach (Edit edit in edits)
        {
            letters.Append(query[done..edit.Position]);
            if (edit.Kind != EditKind.Insertion)
                letters.Append(edit.ReferenceLetter);
            done = edit.Position + (edit.Kind == EditKind.Deletion ? 0 : 1);
        }

        letters.Append(query[done..]);
        return letters.Written;
    }
}
