namespace Edm.Formats.Reports;

/// <summary>Lays out a table in columns of plain text. Text columns wrap to fit the width; columns of numbers never do.</summary>
/// <remarks>
/// Spectre.Console's table is not used, because it can make a number misread. In version 0.57, a table that is too wide has its
/// numbers folded over two lines even in NoWrap columns (12345.6789 becomes 12345.67 above 89), and a line may break at the no-break
/// space between a value and its unit.
/// </remarks>
internal static class TerminalTable
{
    private const string Mark = "* ";

    public static IEnumerable<string> Lines(TableBlock table)
    {
        var widths = ColumnWidths(table);
        var headings = new TableRow([.. table.Columns.Select(Heading)]);
        var rule = new TableRow([.. widths.Select(width => new string('-', width))]);
        TableRow[] rows = [headings, rule, .. table.Rows];
        return rows.SelectMany(row => Lines(row, table.Columns, widths));
    }

    private static IEnumerable<string> Lines(TableRow row, IReadOnlyList<TableColumn> columns, int[] widths)
    {
        var cells = new List<string>[widths.Length];
        for (var column = 0; column < cells.Length; column++)
            cells[column] = TerminalText.Wrap(row.Cells[column], widths[column]);
        var padded = new string[cells.Length];
        var height = cells.Length == 0 ? 1 : cells.Max(cell => cell.Count);
        for (var line = 0; line < height; line++)
        {
            for (var column = 0; column < cells.Length; column++)
                padded[column] = Pad(line < cells[column].Count ? cells[column][line] : "", columns[column], widths[column]);
            var margin = row.Marked && line == 0 ? Mark : TerminalText.Indent;
            yield return (margin + string.Join(TerminalText.Gap, padded)).TrimEnd(' ');
        }
    }

    private static string Pad(string text, TableColumn column, int width) => column.Numeric ? text.PadLeft(width) : text.PadRight(width);

    private static string Heading(TableColumn column) => column.Unit is null ? column.Heading : $"{column.Heading}\n({column.Unit})";

    /// <summary>Each column is as wide as its content. While the table is too wide, the widest text column gives up a character.</summary>
    private static int[] ColumnWidths(TableBlock table)
    {
        var columns = Enumerable.Range(0, table.Columns.Count).ToList();
        var widths = columns.Select(column => ContentWidth(table, column)).ToArray();
        var room = TerminalText.Width - TerminalText.Indent.Length - TerminalText.Gap.Length * (widths.Length - 1);
        while (widths.Sum() > room)
        {
            var shrinkable = columns.FindAll(column => !table.Columns[column].Numeric && widths[column] > TerminalText.NarrowestColumn);
            if (shrinkable.Count == 0)
                break;
            var widest = shrinkable.MaxBy(column => widths[column]);
            widths[widest]--;
        }

        return widths;
    }

    private static int ContentWidth(TableBlock table, int column)
    {
        var texts = table.Rows.Select(row => row.Cells[column]).Append(Heading(table.Columns[column]));
        var longestLine = texts.Max(text => text.Contains('\n') ? text.Split('\n').Max(line => line.Length) : text.Length);
        return Math.Clamp(longestLine, 1, TerminalText.Width);
    }
}
