namespace Edm.Core.Adjustment;

/// <summary>What an unknown or a blunder of size 1 adds to each observation that it touches.</summary>
/// <param name="rows">The indices of those observations, rising.</param>
internal sealed class Pattern(int[] rows, double[] values)
{
    public int[] Rows => rows;

    public double[] Values => values;

    public static Pattern OnEveryRow(IEnumerable<double> effects)
    {
        double[] values = [.. effects];
        return new([.. Enumerable.Range(0, values.Length)], values);
    }

    public Pattern Times(double size)
    {
        var scaled = new double[values.Length];
        for (var at = 0; at < scaled.Length; at++)
            scaled[at] = size * values[at];
        return new(rows, scaled);
    }

    /// <param name="other">It must touch the same observations.</param>
    public Pattern Plus(Pattern other)
    {
        var sums = new double[values.Length];
        for (var at = 0; at < sums.Length; at++)
            sums[at] = values[at] + other.Values[at];
        return new(rows, sums);
    }
}
