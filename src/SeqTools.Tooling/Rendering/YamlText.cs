using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SeqTools.Tooling;

/// <summary>
/// Lays a JSON tree out as YAML, for people to read. Only a plain word goes bare; all other text is a JSON
/// string, which YAML 1.2 reads as it stands.
/// </summary>
internal static partial class YamlText
{
    public static string Write(JsonObject map, string indent = "") => string.Concat(map.Where(entry => entry.Value is not null).Select(entry =>
        entry.Value is JsonObject { Count: > 0 } inner
            ? $"{indent}{Text(entry.Key)}:\n{Write(inner, indent + "  ")}"
            : $"{indent}{Text(entry.Key)}: {Flow(entry.Value!)}\n"));

    private static string Flow(JsonNode node) => node switch
    {
        JsonObject map => $"{{{string.Join(", ", map.Where(entry => entry.Value is not null).Select(entry => $"{Text(entry.Key)}: {Flow(entry.Value!)}"))}}}",
        JsonArray items => $"[{string.Join(", ", items.Select(item => Flow(item!)))}]",
        _ => node.GetValueKind() == JsonValueKind.String ? Text(node.GetValue<string>()) : node.ToJsonString(),
    };

    // JSON escapes a character beyond U+FFFF as two surrogates, which YAML would not join again.
    private static string Text(string text) => PlainWord().IsMatch(text)
        ? text
        : $"\"{string.Concat(text.EnumerateRunes().Select(letter => letter.IsBmp ? JsonEncodedText.Encode(letter.ToString(), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value : $"\\U{letter.Value:X8}"))}\"";

    [GeneratedRegex(@"\A(?!(?i:null|true|false|yes|no|on|off|y|n)\z)[A-Za-z][A-Za-z0-9_.-]*\z")]
    private static partial Regex PlainWord();
}
