namespace Edm.Core.Adjustment;

/// <summary>A design matrix that keeps only what is not zero. A line of a survey touches two pillars, however many there are.</summary>
internal sealed class DesignMatrix(int rows, int columns)
{
    /// <summary>The elements that were set one by one. Those of a row are chained, and place 0 ends a chain.</summary>
    private Element[] elements = new Element[16];
    private int[] latestOfRow = new int[rows];
    private int count = 1;
    private FullColumn[] fullColumns = [];

    public int Rows => rows;

    public int Columns => columns;

    public static DesignMatrix Of(double[,] elements)
    {
        var design = new DesignMatrix(elements.GetLength(0), elements.GetLength(1));
        for (var column = 0; column < design.Columns; column++)
        {
            var values = new double[design.Rows];
            for (var row = 0; row < values.Length; row++)
                values[row] = elements[row, column];
            design.SetColumn(column, values);
        }

        return design;
    }

    /// <summary>Each element may be set once.</summary>
    public void Set(int row, int column, double value)
    {
        if (value == 0)
            return;
        if (count == elements.Length)
            Array.Resize(ref elements, Math.Max(rows, 2 * count));
        elements[count] = new(column, latestOfRow[row], value);
        latestOfRow[row] = count++;
    }

    /// <param name="values">The first elements of the column. The matrix may keep the array: do not change it.</param>
    public void SetColumn(int column, double[] values)
    {
        var zeros = 0;
        foreach (var value in values)
            zeros += value == 0 ? 1 : 0;
        if (zeros < values.Length * 0.75)
        {
            fullColumns = [.. fullColumns, new(column, values)];
            return;
        }

        for (var row = 0; row < values.Length; row++)
            Set(row, column, values[row]);
    }

    /// <summary>A copy with so many more columns, all zero.</summary>
    public DesignMatrix Widened(int more) =>
        new(rows, columns + more) { elements = [.. elements], latestOfRow = [.. latestOfRow], count = count, fullColumns = fullColumns };

    /// <summary>Room for one row, to be filled again and again by <see cref="Read"/>.</summary>
    public Row NewRow() => new(new int[columns], new double[columns]);

    /// <summary>Fills the first places of <paramref name="into"/> with the elements of a row that are not zero, in any order.</summary>
    /// <returns>How many they are.</returns>
    public int Read(int row, Row into)
    {
        var (intoColumns, intoValues) = into;
        var filled = 0;
        foreach (var full in fullColumns)
        {
            if (row >= full.Values.Length || full.Values[row] == 0)
                continue;
            intoColumns[filled] = full.Column;
            intoValues[filled++] = full.Values[row];
        }

        for (var at = latestOfRow[row]; at != 0; at = elements[at].Before)
        {
            intoColumns[filled] = elements[at].Column;
            intoValues[filled++] = elements[at].Value;
        }

        return filled;
    }

    /// <summary>For each column, the elements that are not zero.</summary>
    public Pattern[] ByColumn()
    {
        var room = NewRow();
        var left = new int[columns];
        for (var row = 0; row < rows; row++)
        {
            for (var at = Read(row, room) - 1; at >= 0; at--)
                left[room.Columns[at]]++;
        }

        var byColumn = Array.ConvertAll(left, size => new Pattern(new int[size], new double[size]));
        for (var row = rows - 1; row >= 0; row--)
        {
            for (var at = Read(row, room) - 1; at >= 0; at--)
            {
                var column = room.Columns[at];
                var place = --left[column];
                byColumn[column].Rows[place] = row;
                byColumn[column].Values[place] = room.Values[at];
            }
        }

        return byColumn;
    }

    internal sealed record Row(int[] Columns, double[] Values);

    private sealed record FullColumn(int Column, double[] Values);

    private readonly record struct Element(int Column, int Before, double Value);
}
