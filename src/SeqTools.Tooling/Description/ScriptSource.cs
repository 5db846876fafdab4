using System.Management.Automation.Language;

namespace SeqTools.Tooling;

/// <summary>What only the text of a script or a function tells: its comments, its defaults, and whether it declares positions.</summary>
internal sealed class ScriptSource
{
    private const string InfoOpening = "<#PSScriptInfo";

    private readonly Ast _whole;
    private readonly Ast _parameterOwner;
    private readonly IReadOnlyList<ParameterAst> _parameters;
    private readonly Dictionary<string, string> _info = new(StringComparer.OrdinalIgnoreCase);

    public ScriptSource(Ast ast)
    {
        var function = ast as FunctionDefinitionAst;
        ScriptBlockAst body = function?.Body ?? (ScriptBlockAst)ast;
        _whole = ast;
        _parameterOwner = (Ast?)body.ParamBlock ?? ast;
        _parameters = body.ParamBlock?.Parameters ?? function?.Parameters ?? (IReadOnlyList<ParameterAst>)[];
        Help = (function is null ? body.GetHelpContent() : function.GetHelpContent()) ?? new CommentHelpInfo();
        ReadInfo(ast.Extent.StartScriptPosition.GetFullScript() ?? "");
    }

    public CommentHelpInfo Help { get; }

    public string? Link => Help.Links?.Select(link => link.Trim()).FirstOrDefault(link => link.StartsWith("http", StringComparison.Ordinal));

    /// <summary>Where none is declared PowerShell numbers every parameter, but on a command line those are options.</summary>
    public bool HasPositions => _parameters.Any(parameter => parameter.Attributes.OfType<AttributeAst>()
        .Any(attribute => attribute.NamedArguments.Any(named => named.ArgumentName.Equals("Position", StringComparison.OrdinalIgnoreCase))));

    /// <summary>A field of the PSScriptInfo comment.</summary>
    public string? Info(string key) => _info.GetValueOrDefault(key);

    /// <summary>As in Get-Help, an example's command ends at its first blank line.</summary>
    public List<ToolExample> ReadExamples()
    {
        List<ToolExample> examples = [];
        foreach (string example in Help.Examples ?? (IEnumerable<string>)[])
        {
            string[] parts = Markup.Dedent(example).Split("\n\n", 2);
            examples.Add(new ToolExample(parts[0], parts.Length > 1 ? parts[1].Trim() : ""));
        }

        return examples;
    }

    /// <summary>Adds the parameter's text, from .PARAMETER or the comment before it, and its default.</summary>
    public void Complete(ToolParameter parameter)
    {
        int gapStart = _parameterOwner.Extent.StartOffset;
        foreach (ParameterAst declared in _parameters)
        {
            if (declared.Name.VariablePath.UserPath.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
            {
                string? text = null;
                Help.Parameters?.TryGetValue(parameter.Name.ToUpperInvariant(), out text);
                text = Markup.Dedent(text ?? CommentsBetween(gapStart, declared.Name.Extent.StartOffset));
                if (text.Length > 0)
                    parameter.Description = text;
                if (declared.DefaultValue is { } expression)
                    ReadDefault(parameter, expression);
                return;
            }

            gapStart = declared.Extent.EndOffset;
        }
    }

    private static void ReadDefault(ToolParameter parameter, ExpressionAst expression)
    {
        try
        {
            parameter.Default = expression is MemberExpressionAst { Static: true, Member: StringConstantExpressionAst member } && parameter.ItemType.IsEnum
                ? member.Value
                : expression.SafeGetValue();
        }
        catch (InvalidOperationException)
        {
            parameter.DefaultText ??= Markup.OneLine(expression.Extent.Text);
        }
    }

    private string CommentsBetween(int start, int end)
    {
        string gap = _whole.Extent.StartScriptPosition.GetFullScript()[start..end];
        if (!gap.Contains('#'))
            return "";
        Parser.ParseInput(gap, out Token[] tokens, out _);
        return string.Join('\n', tokens.Where(token => token.Kind == TokenKind.Comment).Select(token => token.Text[0] == '<' ? token.Text[2..^2] : token.Text[1..]));
    }

    private void ReadInfo(string script)
    {
        int start = script.IndexOf(InfoOpening, StringComparison.OrdinalIgnoreCase);
        int end = start < 0 ? -1 : script.IndexOf("#>", start, StringComparison.Ordinal);
        if (end < 0)
            return;

        string key = "";
        foreach (string line in script[(start + InfoOpening.Length)..end].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string text = line;
            if (line[0] == '.')
            {
                key = line[1..].Split(' ', '\t')[0];
                text = line[(key.Length + 1)..];
            }

            if (text.Length > 0)
                _info[key] = $"{Info(key)} {text}".Trim();
        }
    }
}
