using System.Globalization;
using Edm.Core.Adjustment;
using MathNet.Numerics.LinearAlgebra;

namespace Edm.Core.Tests.Numerics;

public class LeastSquaresTests
{
    /// <summary>With 30 pillars the rows count as sparse, and their leverages come from the cofactors.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(30)]
    public void Normal_equations_give_what_MathNets_QR_gives_on_a_baseline_observed_both_ways(int pillars)
    {
        var random = new Random(1);
        var lines = (from start in Enumerable.Range(0, pillars) from end in Enumerable.Range(0, pillars) where start != end select (Near: Math.Min(start, end), Far: Math.Max(start, end))).ToList();
        var design = Matrix<double>.Build.Dense(lines.Count, pillars, (i, j) => j == 0 || j == lines[i].Near ? 1 : j == lines[i].Far ? -1 : 0);
        double[] observations = [.. lines.Select(line => 30_000.0 * (line.Near - line.Far) + random.NextDouble())];
        double[] stdDevs = [.. lines.Select(_ => 0.1 + random.NextDouble())];
        var weighted = design.MapIndexed((i, _, value) => value / stdDevs[i]).QR();
        var solution = weighted.Solve(Vector<double>.Build.Dense(lines.Count, i => observations[i] / stdDevs[i]));
        var cofactors = weighted.R.TransposeThisAndMultiply(weighted.R).Inverse();

        var fit = NormalEquations.Fit(DesignMatrix.Of(design.ToArray()), observations, stdDevs).Given();

        Assert.All(Enumerable.Range(0, pillars), j =>
        {
            Assert.Equal(solution[j], fit.Solution[j], 1e-8);
            Assert.Equal(1, fit.Cofactor(j, j) / cofactors[j, j], 1e-10);
        });
        Assert.All(Enumerable.Range(0, lines.Count), i => Assert.Equal(Math.Pow(weighted.Q.Row(i).L2Norm(), 2), fit.Leverage(i), 1e-12));
    }

    [Fact]
    public void Normal_equations_leave_nearly_dependent_unknowns_to_QR()
    {
        var design = DesignMatrix.Of(new[,] { { 1, 1 }, { 1, 1 + 1e-6 }, { 1, 1 - 1e-6 } });

        Assert.Null(NormalEquations.Fit(design, [1, 2, 3], [1, 1, 1]));
        Assert.NotNull(LeastSquares.Fit(design, [1, 2, 3], [1, 1, 1]));
    }

    [Theory]
    [InlineData("Norris")]
    [InlineData("Pontius")]
    [InlineData("Longley")]
    public void The_certified_values_of_NIST_are_reproduced_to_nine_digits(string name)
    {
        var lines = File.ReadAllLines(Checkout.Shared("reference", "least-squares", name + ".dat"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length > 0).ToList();
        static double[] Numbers(IEnumerable<string> cells) => [.. cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        var certified = lines.Where(cells => cells is [['B', >= '0' and <= '9'], _, _]).Select(cells => Numbers(cells[1..])).ToList();
        var data = lines.Skip(lines.FindLastIndex(cells => cells[0] == "Data:") + 1).Select(Numbers).ToList();
        var design = Matrix<double>.Build.Dense(
            data.Count, certified.Count, (i, j) => j == 0 ? 1 : name == "Longley" ? data[i][j] : Math.Pow(data[i][1], j));

        var fit = LeastSquares.Fit(design.ToArray(), [.. data.Select(row => row[0])], [.. data.Select(_ => 1.0)]).Given();

        Assert.All(certified, (values, j) =>
        {
            Assert.Equal(1, fit.Solution[j] / values[0], 1e-9);
            Assert.Equal(1, fit.StdDev(j) / values[1], 1e-9);
        });
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(21, 6)]
    [InlineData(67, 13)]
    public void A_weighted_fit_equals_the_textbook_form(int rows, int unknowns)
    {
        var random = new Random(rows);
        var a = Matrix<double>.Build.Dense(rows, unknowns, (_, _) => random.Next(4) == 0 ? 0 : random.NextDouble() - 0.5);
        var y = Vector<double>.Build.Dense(rows, _ => random.NextDouble());
        var sigma = Vector<double>.Build.Dense(rows, _ => 0.1 + random.NextDouble());
        var weights = Matrix<double>.Build.DenseOfDiagonalVector(1 / sigma.PointwisePower(2));
        var cofactors = (a.Transpose() * weights * a).Inverse();
        var x = cofactors * a.Transpose() * weights * y;
        var v = a * x - y;
        var ofResiduals = weights.Inverse() - a * cofactors * a.Transpose();

        var fit = LeastSquares.Fit(a.ToArray(), [.. y], [.. sigma]).Given();

        Assert.Equal(v * (weights * v) / (rows - unknowns), fit.VarianceFactor, 1e-10);
        Assert.All(fit.Solution, (value, j) => Assert.Equal(x[j], value, 1e-10));
        Assert.All(fit.Response([.. y]), (value, j) => Assert.Equal(x[j], value, 1e-10));
        Assert.All(x, (_, j) => Assert.Equal(cofactors[0, j], fit.Cofactor(0, j), 1e-10));
        Assert.All(fit.StandardizedResiduals, (value, i) => Assert.Equal(v[i] / Math.Sqrt(ofResiduals[i, i]), value, 1e-10));
    }

    [Fact]
    public void Dependent_columns_or_too_few_rows_give_no_fit()
    {
        Assert.Null(LeastSquares.Fit(new double[,] { { 1, 2 }, { 2, 4 }, { 3, 6 } }, [1, 2, 3], [1, 1, 1]));
        Assert.Null(LeastSquares.Fit(new double[,] { { 1, 2 } }, [1], [1]));
    }

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(1, 0)]
    [InlineData(1, -1)]
    public void A_number_that_cannot_be_fitted_is_refused(double observation, double stdDev) =>
        Assert.Throws<ArgumentException>(() => LeastSquares.Fit(new double[,] { { 1 }, { 1 } }, [observation, 1], [stdDev, 1]));

    // From tables of Student's t, and from mpmath for the fractions.
    [Theory]
    [InlineData(1, 12.70620)]
    [InlineData(2.5, 3.574655)]
    [InlineData(19.9, 2.086636)]
    [InlineData(20, 2.085963)]
    [InlineData(100, 1.983972)]
    [InlineData(1e12, 1.959964)]
    [InlineData(double.PositiveInfinity, 1.959964)]
    public void The_coverage_factor_is_Students_t(double freedom, double factor) =>
        Assert.Equal(factor, Quantiles.CoverageFactor(freedom), 1e-5);

    [Fact]
    public void An_F_quantile_above_1000_is_found() => Assert.Equal(1018.1, Quantiles.F(0.975, 10_000, 1), 0.2);
}
