using System.Collections.ObjectModel;

namespace SeqTools.Tooling;

/// <summary>A list whose text is its items, so that Export-Csv shows them and not the name of a type.</summary>
internal sealed class JoinedList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override string ToString() => string.Join(", ", this);
}
