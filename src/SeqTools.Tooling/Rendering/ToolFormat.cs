namespace SeqTools.Tooling;

/// <summary>What a description can be written as.</summary>
public enum ToolFormat
{
    /// <summary>The text of --advanced-help.</summary>
    Text,

    /// <summary>A Markdown page.</summary>
    Markdown,

    /// <summary>A man page.</summary>
    Man,

    /// <summary>A web page that needs no other file.</summary>
    Html,

    /// <summary>The XML that Get-Help reads.</summary>
    Maml,

    /// <summary>A CommandLineTool of the Common Workflow Language 1.2.</summary>
    Cwl,

    /// <summary>A Common Tool Description 1.7, for KNIME and Galaxy.</summary>
    Ctd,
}
