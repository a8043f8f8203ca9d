using Edm.Core.Adjustment;

namespace Edm.Core.Blunders;

/// <summary>The lines of a survey under their full covariance, against which the pattern of any blunder can be tested.</summary>
/// <remarks>
/// Each shared error is one more unknown, with an observation that says that it is 0 ± 1. That is the same as generalised least squares
/// with the lines' covariance matrix, but needs no matrix with a row and a column for each line. A blunder is then Baarda's alternative
/// hypothesis: one further column of the design.
/// </remarks>
internal sealed class LineModel
{
    /// <summary>A pattern cannot be tested where the unknowns absorb all of it but this share.</summary>
    private const double LeastVisibleShare = 1e-7;

    /// <summary>The lines, followed by a row for each shared error.</summary>
    private readonly DesignMatrix design;
    private readonly double[] excessMm;
    private readonly double[] stdDevsMm;
    private readonly LeastSquaresFit fit;
    private readonly Dictionary<Pattern, double[]> projections = [];

    private LineModel(DesignMatrix design, double[] excessMm, double[] stdDevsMm, LeastSquaresFit fit) =>
        (this.design, this.excessMm, this.stdDevsMm, this.fit) = (design, excessMm, stdDevsMm, fit);

    public int DegreesOfFreedom => fit.DegreesOfFreedom;

    /// <summary>The weighted sum of the squared residuals. With no blunder it is distributed as χ².</summary>
    public double ChiSquared => fit.VarianceFactor * fit.DegreesOfFreedom;

    /// <summary>The model; null where the lines cannot determine the unknowns.</summary>
    /// <param name="excessMm">How much longer each line reads than its reference length.</param>
    /// <param name="unknowns">The patterns that may have any size, such as that of the additive constant.</param>
    /// <param name="sources">For each source, what each of its independent errors adds to every line, at one standard uncertainty.</param>
    public static LineModel? Of(
        double[] excessMm, double[] stdDevsMm, IReadOnlyList<Pattern> unknowns, IReadOnlyList<IReadOnlyList<double[]>> sources)
    {
        var errors = sources.Sum(source => source.Count);
        var design = new DesignMatrix(excessMm.Length + errors, errors + unknowns.Count);
        foreach (var (error, effects) in sources.SelectMany(source => source).Index())
        {
            design.SetColumn(error, effects);
            design.Set(excessMm.Length + error, error, 1);
        }

        return Fitted(WithLastColumns(design, unknowns), excessMm, stdDevsMm);
    }

    /// <summary>The model in which these patterns may have any size.</summary>
    public LineModel? Allowing(IReadOnlyList<Pattern> patterns) =>
        Fitted(WithLastColumns(design.Widened(patterns.Count), patterns), excessMm, stdDevsMm);

    /// <summary>The model in which every line scatters so many times as much.</summary>
    public LineModel? WithScatter(double factor) => Fitted(design, excessMm, [.. stdDevsMm.Select(stdDev => stdDev * factor)]);

    /// <summary>The size of the blunder that has this pattern, with its standard deviation; null where the lines cannot show it.</summary>
    public (double Size, double StdDev)? Estimate(Pattern pattern)
    {
        var whole = WeightedProduct(pattern, pattern);
        var information = pattern.Rows is [var line] ? whole * (1 - fit.Leverage(line)) : Information(pattern, pattern);
        return information > LeastVisibleShare * whole
            ? (Misfit(pattern) / information, 1 / Math.Sqrt(information))
            : null;
    }

    /// <summary>hᵀ·P·e: how much of the pattern h is in the residuals e.</summary>
    public double Misfit(Pattern pattern)
    {
        var sum = 0.0;
        for (var at = 0; at < pattern.Rows.Length; at++)
        {
            var line = pattern.Rows[at];
            sum -= pattern.Values[at] * fit.Residuals[line] / (stdDevsMm[line] * stdDevsMm[line]);
        }

        return sum;
    }

    /// <summary>gᵀ·P·Qₑ·P·h: the product of what the unknowns and the shared errors leave over of two patterns.</summary>
    public double Information(Pattern first, Pattern second) =>
        WeightedProduct(first, second) - LeastSquares.Dot(Absorbed(first), Absorbed(second));

    /// <summary>The correlation of two patterns' tests. Near ±1 the lines cannot tell the two apart.</summary>
    public double Correlation(Pattern first, Pattern second) =>
        Information(first, second) / Math.Sqrt(Information(first, first) * Information(second, second));

    private static DesignMatrix WithLastColumns(DesignMatrix design, IReadOnlyList<Pattern> patterns)
    {
        foreach (var (index, pattern) in patterns.Index())
        {
            for (var at = 0; at < pattern.Rows.Length; at++)
                design.Set(pattern.Rows[at], design.Columns - patterns.Count + index, pattern.Values[at]);
        }

        return design;
    }

    private static LineModel? Fitted(DesignMatrix design, double[] excessMm, double[] stdDevsMm)
    {
        var errors = design.Rows - excessMm.Length;
        double[] observations = [.. excessMm, .. new double[errors]];
        double[] stdDevs = [.. stdDevsMm, .. Enumerable.Repeat(1.0, errors)];
        return LeastSquares.Fit(design, observations, stdDevs) is { } fit ? new(design, excessMm, stdDevsMm, fit) : null;
    }

    private double[] Absorbed(Pattern pattern)
    {
        if (projections.TryGetValue(pattern, out var known))
            return known;

        // Single lines are many, and each is quick.
        var projection = fit.Projection(pattern);
        if (pattern.Rows.Length > 1)
            projections[pattern] = projection;
        return projection;
    }

    private double WeightedProduct(Pattern first, Pattern second)
    {
        var (sum, next) = (0.0, 0);
        var (lines, otherLines) = (first.Rows, second.Rows);
        for (var at = 0; at < lines.Length; at++)
        {
            var line = lines[at];
            while (next < otherLines.Length && otherLines[next] < line)
                next++;
            if (next < otherLines.Length && otherLines[next] == line)
                sum += first.Values[at] * second.Values[next] / (stdDevsMm[line] * stdDevsMm[line]);
        }

        return sum;
    }
}
