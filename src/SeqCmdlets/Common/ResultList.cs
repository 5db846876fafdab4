namespace SeqCmdlets.Common;

/// <summary>Gathers a cmdlet's results into lists. Flush it before waiting for input, and before a warning or an error, so that no result comes late.</summary>
/// <param name="writeAll">Gets each list, and may keep it.</param>
internal sealed class ResultList(Action<IReadOnlyList<object>> writeAll)
{
    private const int Longest = 512;

    private List<object> _results = [];

    public void Add(object result)
    {
        _results.Add(result);
        if (_results.Count == Longest)
            Flush();
    }

    public void Flush()
    {
        if (_results.Count == 0)
            return;
        List<object> results = _results;
        _results = [];
        writeAll(results);
    }
}
