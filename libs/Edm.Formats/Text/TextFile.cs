using System.Text;
using System.Text.Unicode;

namespace Edm.Formats.Text;

/// <summary>The one place where bytes become text.</summary>
internal sealed class TextFile
{
    private const int SampleBytes = 4096;

    private readonly byte[] bytes;
    private readonly int start;
    private readonly int length;
    private readonly Encoding encoding;
    private readonly ReadReport report;
    private bool isEncodingAssumed;
    private bool isEncodingChecked;

    public TextFile(byte[] bytes, ReadReport report, string? encodingName = null)
    {
        this.bytes = bytes;
        this.report = report;
        (encoding, start) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (Unmarked(encodingName), 0),
        };

        // DOS programs end a file with Ctrl+Z, and data loggers pad it with zeros.
        var isWide = encoding is UnicodeEncoding or UTF32Encoding;
        var content = isWide ? bytes.AsSpan(start) : bytes.AsSpan(start).TrimEnd("\0\u001A"u8);
        length = content.Length;
        if (content.StartsWith("%PDF"u8) || (!isWide && content.Contains((byte)0)))
            throw report.Stop(
                "unreadable-file", "This is neither text nor an Excel workbook, or it is damaged. Save it again as CSV or .xlsx.");
    }

    /// <summary>At least the number of lines, for sizing a list.</summary>
    public int LineCountEstimate => Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')) + 1;

    /// <summary>
    /// Stops where Windows-1252 was assumed and does not look right. For files whose names end up in a register or on a certificate.
    /// </summary>
    public void RequireSureEncoding(string mend)
    {
        for (var at = 0; isEncodingAssumed && !isEncodingChecked && at < bytes.Length; at++)
        {
            if (bytes[at] >= 0x80 && !LooksWestern(at))
            {
                var row = bytes.AsSpan(0, at).Count((byte)'\n') + 1;
                throw report.Stop("unknown-encoding", $"This text is in neither UTF-8 nor Windows-1252. {mend}", row);
            }
        }

        isEncodingChecked = true;
    }

    /// <summary>Whether a byte beyond ASCII is where Western text could have it.</summary>
    private bool LooksWestern(int at)
    {
        var (before, next, afterNext) = (ByteAt(at - 1), ByteAt(at + 1), ByteAt(at + 2));
        static bool IsLetter(byte value) => value >= 0xC0 || char.IsAsciiLetter((char)value);

        // Accents come one or two at a time, among plain letters. Cyrillic and Greek words have no plain letters.
        var isWordOfTwo = bytes[at] >= 0xC0 && next >= 0xC0 && !IsLetter(before) && !IsLetter(afterNext);
        var isForeignWord = isWordOfTwo || (next >= 0x80 && afterNext >= 0x80);

        // UTF-8 puts Ã or Â before a symbol, and the Central European code page has letters where this one has £, ¥, ¯, ³, ¹ and ¾.
        var isUtf8 = bytes[at] is 0xC2 or 0xC3 && next is >= 0x80 and < 0xC0;
        var isSymbolInWord = bytes[at] is 0xA3 or 0xA5 or 0xAF or 0xB3 or 0xB9 or 0xBE && IsLetter(next);
        return !isForeignWord && !isUtf8 && !isSymbolInWord;
    }

    private byte ByteAt(int at) => at >= 0 && at < bytes.Length ? bytes[at] : (byte)0;

    public string ReadAll() => encoding.GetString(bytes, start, length).TrimStart('\uFEFF');

    /// <summary>Whether this ASCII character may occur in the text.</summary>
    public bool MayContain(char character) => bytes.AsSpan().Contains((byte)character);

    public TextReader Open() =>
        new StreamReader(new MemoryStream(bytes, start, length), encoding, detectEncodingFromByteOrderMarks: false, SampleBytes);

    /// <summary>The lines, decoded as they are asked for.</summary>
    public IEnumerable<Line> Lines()
    {
        using var reader = Open();
        foreach (var line in LineReader.Read(reader))
        {
            report.Limit(line.Number, Limits.MaxRows, "rows");
            yield return line;
        }
    }

    private Encoding Unmarked(string? name)
    {
        // Mostly ASCII in UTF-16 has a zero in every second byte.
        var sample = bytes.AsSpan(0, Math.Min(bytes.Length, SampleBytes));
        int even = 0, odd = 0;
        for (var i = 0; i + 1 < sample.Length && sample.Contains((byte)0); i += 2)
        {
            even += sample[i] == 0 ? 1 : 0;
            odd += sample[i + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(even - odd) > sample.Length / 4)
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage(name);
    }

    private Encoding CodePage(string? name)
    {
        isEncodingAssumed = name is null;
        if (name is null)
            report.Note("The file is not Unicode, and was read as Windows-1252.");
        return CodePagesEncodingProvider.Instance.GetEncoding(name ?? "windows-1252")
            ?? (Words.Key(name ?? "") is "latin1" or "iso88591" ? Encoding.Latin1 : null)
            ?? throw report.Stop(
                "invalid-hint", $"fileHints.encoding {Words.Quote(name)} is not a known code page. Give one such as windows-1250.");
    }
}
