namespace Edm.Formats.Reports;

/// <summary>Breaks text into lines for a terminal.</summary>
internal static class TerminalText
{
    public const int Width = 100;
    public const int NarrowestColumn = 12;
    public const string Indent = "  ";
    public const string Gap = "  ";

    /// <summary>The first line begins with the prefix, and the others are indented by its length.</summary>
    public static IEnumerable<string> WrapAfter(string prefix, string text)
    {
        var indent = new string(' ', prefix.Length);
        var lines = Wrap(text, Math.Max(NarrowestColumn, Width - prefix.Length));
        return lines.Select((line, index) => (index == 0 ? prefix : indent) + line).Select(line => line.TrimEnd());
    }

    /// <summary>Breaks at ordinary spaces, so a value stays with its unit. Only a word that is longer than a line is cut.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var plain = PlainText.Clean(text).Replace(Numbers.Minus, '-');
        if (plain.Length <= width && !plain.Contains('\n'))
            return [plain.Replace(Numbers.NoBreakSpace, ' ')];

        List<string> lines = [];
        foreach (var paragraph in plain.Split('\n'))
        {
            var start = 0;
            while (paragraph.Length - start > width)
            {
                var (end, next) = FindBreak(paragraph, start, width);
                lines.Add(paragraph[start..end]);
                start = next;
            }

            lines.Add(paragraph[start..]);
        }

        return lines.ConvertAll(line => line.Replace(Numbers.NoBreakSpace, ' '));
    }

    /// <summary>Where the line that begins at <paramref name="start"/> ends, and where the next one begins.</summary>
    private static (int End, int Next) FindBreak(string paragraph, int start, int width)
    {
        var limit = start + width;
        var space = paragraph.LastIndexOf(' ', limit, width);
        if (space >= 0)
            return (space, space + 1);

        // The two halves of a surrogate pair are one character.
        var cut = char.IsLowSurrogate(paragraph[limit]) ? limit + 1 : limit;
        return (cut, cut);
    }
}
