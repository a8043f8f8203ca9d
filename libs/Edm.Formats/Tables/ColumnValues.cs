using System.Text;
using Edm.Formats.Tables.Headers;
using Edm.Formats.Tables.Sources;
using Edm.Formats.Text;
using Edm.Formats.Values;

namespace Edm.Formats.Tables;

/// <summary>Turns the cells of one column of the file into values, row after row.</summary>
internal sealed class ColumnValues(HeaderCell header, Unit? stated, DecimalMarks marks, TableFile file)
{
    private readonly ReadReport report = file.Report;
    private Cell above = new("");
    private Unit? unitInCells;
    private int? firstBareRow;
    private int fewestDecimals = int.MaxValue;
    private string? lastPlainText;
    private double lastPlainValue;

    public HeaderCell Cell => header;

    public Column Column { get; } = header.Column;

    /// <summary>The unit of its numbers; null until one has been read.</summary>
    public Unit? UsedUnit { get; private set; }

    public bool IsUnitAssumed => stated is null && firstBareRow is not null;

    /// <summary>Its cell in a row, with a ditto mark replaced by what it stands for.</summary>
    public Cell Take(SourceRow row)
    {
        var cell = header.IsSplitAngle ? SplitAngle.Join(row, header.Index) : row[header.Index];
        if (cell is { IsBlank: true, Marks.IsMergedWithAbove: true } && !header.Column.Repeats)
            return above;
        if (cell.IsDitto)
        {
            if (!above.IsBlank && header.Match.Number is null or 1)
                return above;
            Fault("unreadable-cell", cell, "is a ditto mark, but it is not clear what it repeats. Write the value.", row.Number);
            return new("");
        }

        if (cell.IsFormulaError)
        {
            Fault(
                "formula-error",
                cell,
                "stands for a formula that failed, or was never calculated. Mend the formula, or type the value.",
                row.Number);
            return new("");
        }

        if (header.IsLine && cell is { IsBlank: false, IsNoValue: false, Kind: not CellKind.Date })
            cell = EndOfLine(cell, row.Number);
        if (header.Column.Quantity is not null && cell.LooksNumeric && !header.IsSplitAngle)
            CheckFinished(cell, row);
        above = cell.IsBlank ? above : cell;
        return cell;
    }

    /// <summary>The number in the clean unit; null where there is none, or a fault was reported.</summary>
    /// <param name="whole">A full reading of the same distance, in the clean unit, whose whole metres this one may leave off.</param>
    public double? Number(Cell cell, int row, double? whole = null)
    {
        if (cell.IsBlank || cell.IsNoValue || header.Column.Quantity is not { } quantity)
            return null;
        if (cell.Kind == CellKind.Date)
            return Fault(
                "date-in-cell",
                cell,
                "is a date: the spreadsheet has turned a number into one. Format the cell as a number and type it again.",
                row);

        var suffix = "";
        if (!((cell.Kind == CellKind.Number || !marks.UsesComma) && TryPlain(cell.Text, out var value)))
        {
            if (quantity == Quantity.Angle && Sexagesimal.Parse(cell.Text) is { } degrees)
                return degrees;
            if (NumberText.Parse(cell.Text) is not { } number || (number.Suffix.Length > 0 && quantity.Parse(number.Suffix) is null))
                return Fault(
                    "unreadable-number",
                    cell,
                    $"is not a number{(quantity == Quantity.Ratio ? "" : $" in {quantity.Choices}")}. Type it again, or clear the cell.",
                    row);
            var mayBeGrouped = quantity == Quantity.Pressure;
            if ((cell.Kind == CellKind.Number ? number.WithPoint : marks.Value(number, cell.Text, mayBeGrouped)) is not { } settled)
                return Fault("ambiguous-number", cell, BothReadings(number), row);
            (value, suffix) = (settled, number.Suffix);
        }

        if (UnitOf(cell, suffix.Length == 0 ? UnitOfFormat(cell, quantity, row) : quantity.Parse(suffix), quantity, row) is not { } unit)
            return null;
        if (whole is { } reference && WholeMetres.AreLeftOff(value, reference / unit.Factor))
        {
            if (WholeMetres.Restore(value, reference / unit.Factor) is not { } restored)
                return Fault(
                    "ambiguous-repeat",
                    cell,
                    "has no whole metres, and is too far from the reading before to take them from it. Write it in full.",
                    row);
            report.ListRow("Whole metres left off a repeat were taken from the nearest fit to the full reading", row);
            value = restored;
        }

        var clean = unit.ToClean(value);
        return double.IsFinite(clean) ? clean : Fault("unreadable-number", cell, $"is not a value in {unit.Name}. Type it again.", row);
    }

    /// <summary>Whether a cell is a plain number for which no header, hint or number format gives a unit.</summary>
    public bool LacksUnit(Cell cell) =>
        stated is null && cell.Marks.FormatText is null && Sexagesimal.Parse(cell.Text) is null
        && NumberText.Parse(cell.Text) is { Suffix: "" };

    /// <summary>Stops where a name that is kept or printed may have been decoded wrongly.</summary>
    public void CheckEncoding(Cell cell)
    {
        if (!Ascii.IsValid(cell.Text))
            file.RequireSureEncoding();
    }

    public static string BothReadings(NumberText number) =>
        $"could be {CsvText.Plain(number.WithPoint)} or {CsvText.Plain(number.WithComma)}. "
        + "Write it with one more decimal or with no grouping, or set fileHints.decimalMark to \"point\" or \"comma\".";

    public double? Fault(string code, Cell cell, string problem, int row)
    {
        report.Error(code, $"{Words.Quote(cell.Text)} {problem}", row, header.Label);
        return null;
    }

    /// <summary>Heights and weather mostly repeat the cell above, which need not be parsed again.</summary>
    private bool TryPlain(string text, out double value)
    {
        value = lastPlainValue;
        if (text == lastPlainText)
            return true;
        if (!NumberText.TryPlain(text, out value))
            return false;
        (lastPlainText, lastPlainValue) = (text, value);
        return true;
    }

    private Cell EndOfLine(Cell cell, int row)
    {
        if (LineName.Ends(cell.Text) is var (from, to))
            return new(header.Column.HeadsRows ? from : to, CellKind.Text, cell.Marks);
        Fault(
            "unreadable-cell",
            cell,
            "does not clearly name two pillars. Write the line as in \"1 - 2\", or give columns headed from_pillar and to_pillar.",
            row);
        return cell;
    }

    /// <summary>The unit that a workbook shows beside the number.</summary>
    private Unit? UnitOfFormat(Cell cell, Quantity quantity, int row)
    {
        if (cell.Marks.FormatText is not { } text)
            return null;

        // In brackets, ' is taken for feet.
        var unit = quantity.Parse($"({text})");
        if (unit is null && text.Any(char.IsLetter))
        {
            report.ListRow(
                $"The number format of {Words.Quote(header.Text)} shows {Words.Quote(text)}, which is no unit that is known for it",
                row,
                warningCode: "unit-in-doubt",
                mend: "It was not applied. Put the unit in the header.");
        }
        else if (unit is not null && unit != quantity.Clean)
        {
            report.Note($"The number format of the cells under {Words.Quote(header.Text)} gives their unit.");
        }

        return unit;
    }

    private Unit? UnitOf(Cell cell, Unit? own, Quantity quantity, int row)
    {
        own = own == Quantity.Foot && stated == Quantity.SurveyFoot ? stated : own;
        if (own is null)
            firstBareRow ??= row;
        else if (own != quantity.Clean)
            unitInCells = own;

        var isIn = cell.Marks.FormatText is null ? "is in" : "is formatted as";
        if (own is not null && stated is not null && own != stated)
            Fault("ambiguous-unit", cell, $"{isIn} {own.Name}, but its column is in {stated.Name}. Use one unit.", row);
        else if (IsUnitAssumed && unitInCells is not null && (own is null || own == unitInCells))
            Fault(
                "ambiguous-unit",
                cell,
                $"is in a column with some values in {unitInCells.Name} and some with no unit. Put the unit in the header.",
                row);
        else
            return UsedUnit = own ?? stated ?? quantity.Clean;
        return null;
    }

    /// <summary>A file that was cut short ends in a number that still reads as one.</summary>
    private void CheckFinished(Cell cell, SourceRow row)
    {
        var mark = cell.Text.AsSpan().LastIndexOfAny('.', ',');
        var decimals = mark < 0 ? 0 : cell.Text.Length - mark - 1;
        var endsFile = row.IsUnfinished && header.Index == row.Cells.Length - 1 && !above.IsBlank;
        if (endsFile && header.Column.IsRequired && decimals < fewestDecimals)
        {
            Fault("cut-short", cell, "ends the file with fewer decimals than any value above it, as if the file were cut short. "
                + "If it is whole, add its last zeros or a line break.", row.Number);
        }
        else if (endsFile && mark < 0 && WholeDigits(cell) < WholeDigits(above))
        {
            report.Warn(
                "cut-short",
                $"The file ends in {Words.Quote(cell.Text)} (row {row.Number}, {header.Label}) with no line break. "
                + "Check that it is not cut short.");
        }

        fewestDecimals = Math.Min(fewestDecimals, decimals);

        static int WholeDigits(Cell cell) => cell.Text.TakeWhile(character => character is not ('.' or ',')).Count(char.IsAsciiDigit);
    }
}
