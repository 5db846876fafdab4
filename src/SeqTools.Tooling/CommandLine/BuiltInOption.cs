namespace SeqTools.Tooling;

/// <summary>An option that every tool has, and that answers in the tool's place.</summary>
internal sealed record BuiltInOption(string LongName, string Term, string Description)
{
    public static readonly BuiltInOption Help = new("help", "-h, --help", "Shows the help.");
    public static readonly BuiltInOption AdvancedHelp = new("advanced-help", "-hh, --advanced-help", "Shows the help with the advanced options.");
    public static readonly BuiltInOption Version = new("version", "--version", "Shows the version.");
    public static readonly BuiltInOption Copyright = new("copyright", "--copyright", "Shows the copyright, the licence and what to cite.");
    public static readonly BuiltInOption ExportHelp = new("export-help", "--export-help FORMAT", "Writes the description as text, markdown, man, html, maml, cwl or ctd.");

    public static readonly BuiltInOption VersionCheck = new(
        "version-check", "--version-check[=REPOSITORY]", "Asks the registered PSResource repositories, or the named one, for a newer version.");

    public static readonly BuiltInOption[] All = [Help, AdvancedHelp, Version, Copyright, ExportHelp, VersionCheck];

    public static BuiltInOption? Find(string longName) => Array.Find(All, option => option.LongName == longName);
}
