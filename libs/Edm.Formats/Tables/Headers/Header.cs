using Edm.Core;
using Edm.Core.Sessions;
using Edm.Formats.Tables.Sources;
using Edm.Formats.Text;
using Edm.Formats.Values;

namespace Edm.Formats.Tables.Headers;

/// <summary>A column of the file that is read.</summary>
/// <param name="Index">Its place in the row, from 0.</param>
/// <param name="Text">Its header as the file has it.</param>
internal sealed record HeaderCell(int Index, string Text, HeaderMatch Match)
{
    public Column Column => Match.Column;

    /// <summary>Whether <c>fileHints.columns</c> says what it is.</summary>
    public bool IsHinted { get; init; }

    /// <summary>Whether it is the first column of a <see cref="SplitAngle"/>.</summary>
    public bool IsSplitAngle { get; init; }

    /// <summary>Whether its cells hold a <see cref="LineName"/>. The column is then read twice, once for each pillar.</summary>
    public bool IsLine { get; init; }

    public int LastIndex => IsSplitAngle ? Index + SplitAngle.Width - 1 : Index;

    /// <summary>The unit that its header states.</summary>
    public Unit? Unit => Match.Unit;

    /// <summary>Whether it is headed exactly as in a clean file, whose names say what they hold and in what unit.</summary>
    public bool HasCleanName => Text.StartsWith(Column.Name, StringComparison.Ordinal);

    /// <summary>Its header, safe to print as the place of an error.</summary>
    public string Label => Text.Length == 0 ? $"#{Index + 1}" : Words.Quote(Text)[1..^1];
}

/// <summary>One row taken as a table's header: which columns it gives, and what is wrong with it.</summary>
internal sealed class Header
{
    private readonly List<HeaderCell> cells = [];
    private readonly List<InputError> faults = [];
    private readonly List<HeaderCell> lookalikes = [];
    private readonly HashSet<int> ignored = [];
    private readonly IReadOnlyList<Column> columns;
    private bool[] isRead = [];

    public Header(SourceRow row, ColumnMatcher matcher, FileHints hints)
    {
        (Row, LastRow, columns) = (row, row.Number, matcher.Columns);
        var width = Math.Min(row.Cells.Length, Limits.MaxColumns);
        var matches = Array.ConvertAll(row.Cells[..width], cell => matcher.Match(cell.Text));

        // A word may mean one thing in English and another in the language of the row: "Grad" is a gon or a degree.
        if (Array.Find(matches, match => match is { Language: not null, Rank: < NameRank.LastResort })?.Language is { } language)
            matches = Array.ConvertAll(row.Cells[..width], cell => matcher.Match(cell.Text, language));

        List<HeaderCell> named = [];
        for (var index = 0; index < width; index++)
        {
            var text = row[index].Text;
            var hint = HintFor(hints, index, text);
            if (hint is not null && Words.Key(hint) == "ignore")
                ignored.Add(index);
            else if (named is [.., var last] && index <= last.LastIndex)
                continue;
            else if ((hint is null ? matches[index] : matcher.Match(hint)) is { } match)
                (match.Column.WhyNot is null ? named : lookalikes).Add(CellAt(index, match) with { IsHinted = hint is not null });
            else if (hint is not null && !IsLineHeader(hint))
                Fault(
                    "invalid-hint", $"fileHints.columns calls this column {Words.Quote(hint)}, which is not known. Use {AllNames()}.",
                    text);
        }

        foreach (var column in columns)
            Choose(named.FindAll(cell => cell.Column == column));
        MarkRead();
        if (!Ends.Any(Has))
            TakeLineColumn(hints, width);
        MarkRead();
        cells.Sort((a, b) => a.Index - b.Index);
    }

    public SourceRow Row { get; }

    /// <summary>The last row of a header that takes two.</summary>
    public int LastRow { get; init; }

    /// <summary>The columns that are read, from left to right.</summary>
    public IReadOnlyList<HeaderCell> Cells => cells;

    public bool IsComplete => !Missing.Any();

    /// <summary>How much this row is like the header, to choose between rows.</summary>
    public int Score => cells.Count(cell => cell.Match.Rank <= NameRank.Fallback) + lookalikes.Count;

    /// <summary>The places that have a header, or were set aside by a hint, and are not read.</summary>
    public IEnumerable<int> PassedOver =>
        Enumerable.Range(0, Row.Cells.Length)
            .Where(index => ignored.Contains(index) || (!Row[index].IsBlank && !IsRead(index)));

    /// <summary>A column that heads rows may be given above them instead, so its reader decides whether it is missing.</summary>
    private IEnumerable<Column> Missing => columns.Where(column => column is { IsRequired: true, HeadsRows: false } && !Has(column));

    /// <summary>The columns of a line's two pillars, in a table that needs both; none in any other.</summary>
    private IEnumerable<Column> Ends => columns.Any(column => column is { IsRequired: true, HeadsRows: true })
        ? columns.Where(column => column is { IsRequired: true, Quantity: null })
        : [];

    public bool Has(Column column) => cells.Exists(cell => cell.Column == column);

    /// <summary>Whether it names a column that resembles a required one, such as a horizontal distance.</summary>
    public bool HasLookalike => lookalikes.Count > 0;

    /// <summary>The place of the first column that is not read, and resembles a required one.</summary>
    public int? LookalikeIndex => lookalikes.FirstOrDefault()?.Index;

    /// <summary>Whether a column that is not read holds nominal or certified values, of which a title may then be speaking.</summary>
    public bool HasNominalColumn => PassedOver.Any(index => new FreeText(Row[index].Text).Says(Meaning.Nominal));

    public bool IsRead(int index) => index >= 0 && index < isRead.Length && isRead[index];

    /// <summary>A column's header in quotes, or its place where it has none.</summary>
    public string Quote(int index) => Row[index].IsBlank ? $"#{index + 1}" : Words.Quote(Row[index].Text);

    /// <summary>Whether a column that is not read is neither a lookalike nor set aside by a hint.</summary>
    public bool IsUnknown(int index) => !ignored.Contains(index) && !lookalikes.Exists(cell => cell.Index == index);

    /// <summary>Whether a later header puts the same columns in the same places, and states no other unit.</summary>
    public bool Agrees(Header other) =>
        cells.Count == other.cells.Count
        && cells.Zip(other.cells).All(pair => pair.First.Index == pair.Second.Index
            && pair.First.Column == pair.Second.Column
            && (pair.Second.Unit ?? pair.First.Unit) == pair.First.Unit);

    public void ReportFaults(ReadReport report)
    {
        foreach (var column in Missing)
            ReportMissing(column, report);
        foreach (var fault in faults)
            report.Error(fault.Code, fault.Message, Row.Number, fault.Column);
    }

    public void ReportMissing(Column column, ReadReport report)
    {
        var why = column.Quantity is not null && lookalikes is [var first, ..] ? $" {Words.Quote(first.Text)} {first.Column.WhyNot}" : "";
        report.Error(
            "missing-column",
            $"No column is headed {column.Name}, or by another name for it.{why} "
            + "Add or rename the column, or name it in fileHints.columns.",
            Row.Number);
    }

    public static bool Names(string hintKey, int index, string text) =>
        hintKey.Trim() == $"#{index + 1}" || (text.Length > 0 && hintKey.Trim().Equals(text, StringComparison.OrdinalIgnoreCase));

    private static string? HintFor(FileHints hints, int index, string text) =>
        hints.Columns?.FirstOrDefault(hint => Names(hint.Key, index, text)).Value;

    private bool IsLineHeader(string text) => Ends.Any() && new FreeText(text).Is(Meaning.LineHeader);

    /// <summary>One column may name both pillars, where no other names either.</summary>
    private void TakeLineColumn(FileHints hints, int width)
    {
        bool NamesLines(int index) => !IsRead(index) && IsLineHeader(HintFor(hints, index, Row[index].Text) ?? Row[index].Text);
        if (cells.Count + lookalikes.Count == 0 || Enumerable.Range(0, width).Where(NamesLines).ToList() is not [var place])
            return;
        foreach (var end in Ends)
            cells.Add(new(place, Row[place].Text, new(end, NameRank.Fallback)) { IsLine = true });
    }

    private HeaderCell CellAt(int index, HeaderMatch match) =>
        match.Column.Quantity == Quantity.Angle && SplitAngle.HasPartsAfter(Row, index)
            ? new(index, Row[index].Text, match with { Unit = Quantity.Angle.Clean, HasUnknownUnit = false }) { IsSplitAngle = true }
            : new(index, Row[index].Text, match);

    private string AllNames() =>
        Words.List([.. columns.Where(column => column.WhyNot is null).Select(column => column.Name), "ignore"], "or");

    /// <summary>
    /// Takes the cells that name one column. A doubtful name gives way to a surer one, and a mean to its repeats. Any two that are left
    /// are repeats or a fault.
    /// </summary>
    private void Choose(List<HeaderCell> named)
    {
        if (named.Exists(cell => cell.Match.Rank <= NameRank.Alias))
            named.RemoveAll(cell => cell.Match.Rank > NameRank.Alias);
        if (named.Count > 2 && named.FindAll(IsMean) is [var mean])
            named.Remove(mean);
        if (named.Exists(cell => cell.Match.Rank < NameRank.LastResort))
            named.RemoveAll(cell => cell.Match.Rank == NameRank.LastResort);
        foreach (var cell in named)
        {
            var (column, label) = (cell.Column, Words.Quote(cell.Text));
            var twin = cells.Find(taken => taken.Column == column && RepeatOf(taken) == RepeatOf(cell));
            if (twin is not null)
            {
                var number = column.Repeats ? " If they are repeats, number them 1, 2, …; otherwise remove" : " Remove";
                Fault(
                    "duplicate-column",
                    $"Columns {twin.Index + 1} ({Words.Quote(twin.Text)}) and {cell.Index + 1} ({label}) "
                    + $"could both be {column.Name}.{number} "
                    + $"or rename one, or set fileHints.columns to {{\"#{cell.Index + 1}\": \"ignore\"}}.",
                    cell.Text);
                continue;
            }

            if (cell.Match.HasUnknownUnit && column.Quantity is { } quantity)
                Fault(
                    "unknown-unit",
                    $"The brackets of {label} hold no unit that is known for {column.Name}. Use {quantity.Choices}.",
                    cell.Text);
            else if (cell.Match.Number is not null && !column.Repeats)
                Fault(
                    "ambiguous-column",
                    $"{label} is numbered, but a row has one {column.Name}. Give each reading a row of its own.",
                    cell.Text);
            cells.Add(cell);
        }
    }

    private static bool IsMean(HeaderCell cell) => cell.Column.Repeats && new FreeText(cell.Text).Says(Meaning.Mean);

    private static (int Number, string? Face) RepeatOf(HeaderCell cell) => (cell.Match.Number ?? 1, cell.Match.Face);

    private void Fault(string code, string message, string header) => faults.Add(new(code, message, Column: Words.Quote(header)[1..^1]));

    private void MarkRead()
    {
        isRead = new bool[cells.Count == 0 ? 0 : cells.Max(cell => cell.LastIndex) + 1];
        foreach (var cell in cells)
            Array.Fill(isRead, true, cell.Index, cell.LastIndex - cell.Index + 1);
    }
}
