using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace SeqTools.Tooling;

/// <summary>What the XML formats share.</summary>
internal static class XmlText
{
    /// <summary>Without the control characters that XML cannot hold, even escaped.</summary>
    public static string Clean(string text) => string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    public static string Write(XElement root)
    {
        foreach (XText text in root.DescendantNodes().OfType<XText>())
            text.Value = Clean(text.Value);
        foreach (XAttribute attribute in root.Descendants().Attributes())
            attribute.Value = Clean(attribute.Value);

        var xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        using (var writer = XmlWriter.Create(xml, new XmlWriterSettings { OmitXmlDeclaration = true, Indent = true, NewLineChars = "\n" }))
            root.WriteTo(writer);
        return xml.Append('\n').ToString();
    }
}
