using System.Globalization;
using System.Text;
using Edm.Formats.Reports;

namespace Edm.Formats.Text;

/// <summary>Compares and quotes what people typed.</summary>
internal static class Words
{
    private const int LongestQuote = 60;

    /// <summary>The letters and digits alone, in lower case.</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
                key.Append(char.ToLowerInvariant(character));
        }

        return key.ToString();
    }

    /// <summary>The text without any of its spaces.</summary>
    public static string WithoutSpaces(string text)
    {
        foreach (var character in text)
        {
            if (char.IsWhiteSpace(character))
                return string.Concat(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }

        return text;
    }

    /// <summary>Whether a word is one of a list that spaces separate.</summary>
    public static bool IsAmong(string word, string list)
    {
        foreach (var listed in list.AsSpan().Split(' '))
        {
            if (word.Length > 0 && list.AsSpan(listed).SequenceEqual(word))
                return true;
        }

        return false;
    }

    /// <summary>Someone's text as part of a message: in quotes, short, and with nothing that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = PlainText.OneLine(text[..Math.Min(text.Length, LongestQuote)].ToString());
        return $"\"{shown}{(text.Length > LongestQuote ? "…" : "")}\"";
    }

    /// <summary>"a, b and c", or with another last word.</summary>
    public static string List(IReadOnlyList<string> items, string last = "and") =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} {last} {items[^1]}";

    /// <summary>A count with its thousands grouped.</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The candidate that is the fewest edits away; one that begins like the text counts as near.</summary>
    public static string Nearest(string text, IEnumerable<string> candidates)
    {
        var key = Key(text[..Math.Min(text.Length, LongestQuote)]);
        return candidates.MinBy(candidate => Distance(key, Key(candidate))) ?? "";
    }

    private static double Distance(string a, string b)
    {
        var above = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var character in a)
        {
            var row = new int[above.Length];
            row[0] = above[0] + 1;
            for (var j = 1; j < row.Length; j++)
                row[j] = Math.Min(Math.Min(row[j - 1], above[j]) + 1, above[j - 1] + (character == b[j - 1] ? 0 : 1));
            above = row;
        }

        var oneHoldsTheOther = a.Length > 2 && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));
        return oneHoldsTheOther ? 1 + above[^1] / 100.0 : above[^1];
    }
}
