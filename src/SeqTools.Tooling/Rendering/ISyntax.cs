namespace SeqTools.Tooling;

/// <summary>How a help page spells calls and parameters: for a POSIX shell or for PowerShell.</summary>
internal interface ISyntax
{
    /// <summary>Whether there are positionals apart from options, and built-in options.</summary>
    bool IsCommandLine { get; }

    /// <summary>The parameter, as other text refers to it.</summary>
    string Label(ToolParameter parameter);

    /// <summary>The parameter with its value, as the head of its entry.</summary>
    string Term(ToolParameter parameter);

    /// <summary>What only this way of calling has to say of the parameter, in sentences.</summary>
    IEnumerable<string> Remarks(ToolParameter parameter);

    string Usage(ToolDescription tool, ToolParameterSet set);
}
