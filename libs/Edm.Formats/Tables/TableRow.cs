using Edm.Formats.Tables.Headers;
using Edm.Formats.Tables.Sources;
using Edm.Formats.Text;
using Edm.Formats.Values;

namespace Edm.Formats.Tables;

/// <summary>One of a row's values under numbered headers.</summary>
/// <param name="Repeat">Which of those columns it stands in, from 1.</param>
internal readonly record struct RepeatValue(int Repeat, double Value);

/// <summary>A row of values. A cell that cannot be read is reported, and gives null like an empty one.</summary>
internal readonly struct TableRow
{
    private readonly ColumnValues[] columns;

    /// <summary>Null unless a cell stands for something else, as a ditto mark does.</summary>
    private readonly Cell?[]? replaced;

    public TableRow(SourceRow source, ColumnValues[] columns, StationAbove? station)
    {
        (Source, this.columns, Station) = (source, columns, station);
        for (var i = 0; i < columns.Length; i++)
        {
            var cell = columns[i].Take(source);
            if (cell.Text != source[columns[i].Cell.Index].Text)
                (replaced ??= new Cell?[columns.Length])[i] = cell;
        }
    }

    public SourceRow Source { get; }

    /// <summary>The instrument's pillar, where it was named above this row and since the row before.</summary>
    public StationAbove? Station { get; }

    /// <summary>As an editor numbers it.</summary>
    public int Number => Source.Number;

    /// <summary>Whether the table has this column, with nothing at all in this row.</summary>
    public bool IsBlank(Column column) =>
        IndexOf(column) is >= 0 and var index && Source[columns[index].Cell.Index].IsBlank && At(index).IsBlank;

    /// <summary>Whether this row has a number in the column, and nothing gives its unit.</summary>
    public bool LacksUnit(Column column)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].Cell.Column == column && columns[i].LacksUnit(At(i)))
                return true;
        }

        return false;
    }

    /// <summary>Whether the number just read from this column came with no unit, in its header or its cell.</summary>
    public bool IsUnitAssumed(Column column) => columns[IndexOf(column)].IsUnitAssumed;

    /// <summary>The cell as written; null where it is empty.</summary>
    public string? Raw(Column column) =>
        IndexOf(column) is >= 0 and var index && At(index) is { IsBlank: false, IsNoValue: false } cell ? cell.Text : null;

    /// <summary>A name.</summary>
    public string? Text(Column column)
    {
        if (IndexOf(column) is not (>= 0 and var index) || At(index).IsBlank || At(index).Text is "-" or "–" or "—")
            return null;
        if (At(index).Kind == CellKind.Date)
            Refuse(
                column, "date-in-cell",
                "is a date: the spreadsheet has turned a name into one. Format the cell as text and type it again.");
        columns[index].CheckEncoding(At(index));
        return CsvText.Unguard(At(index).Text);
    }

    /// <summary>The number in the clean unit.</summary>
    /// <param name="whole">A full reading of the same distance, whose whole metres this one may leave off.</param>
    public double? Value(Column column, double? whole = null) =>
        IndexOf(column) is >= 0 and var index ? columns[index].Number(At(index), Number, whole) : null;

    /// <summary>The numbers of a column that repeats, in the clean unit, with whole metres restored.</summary>
    /// <param name="whole">A full reading of the same distance from a row above.</param>
    public List<RepeatValue> Repeats(Column column, double? whole = null)
    {
        List<RepeatValue> values = new(1);
        var first = 0;
        for (int i = 0, repeat = Source.ReadingsBefore; i < columns.Length; i++)
        {
            if (columns[i].Cell.Column != column)
                continue;
            repeat++;
            if (columns[i].Number(At(i), Number, column.Quantity == Quantity.Length ? whole : null) is not { } value)
                continue;
            whole = values.Count == 0 ? value : whole;
            first = values.Count == 0 ? i : first;
            values.Add(new(repeat, value));
        }

        if (column.Quantity == Quantity.Length && whole is >= 0 and < 1 && values.Count > 0
            && (At(first).Text[0] is '.' or ',' || values.Exists(other => other.Value >= 1)))
        {
            columns[first].Fault(
                "ambiguous-repeat", At(first), "has no whole metres, and no full reading comes before it. Write it in full.", Number);
        }

        return values;
    }

    public bool? Truth(Column column)
    {
        if (Raw(column) is not { } text)
            return null;
        var said = new FreeText(text);
        if (!said.Is(Meaning.Yes) && !said.Is(Meaning.No))
            Refuse(column, "unreadable-cell", "is neither yes nor no. Write one of those.");
        return said.Is(Meaning.Yes);
    }

    /// <summary>Reports a fault of this row's cell. The problem follows the quoted cell, as in "is not a date".</summary>
    public void Refuse(Column column, string code, string problem)
    {
        var index = IndexOf(column);
        columns[index].Fault(code, At(index), problem, Number);
    }

    private Cell At(int index) => replaced?[index] ?? Source[columns[index].Cell.Index];

    private int IndexOf(Column column)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].Column == column)
                return i;
        }

        return -1;
    }
}
