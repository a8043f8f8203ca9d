using System.Numerics;
using System.Runtime.CompilerServices;

namespace Edm.Core.Adjustment;

/// <summary>Weighted linear least squares for uncorrelated observations.</summary>
public static class LeastSquares
{
    /// <summary>A column counts as dependent when less than this share of its length is left by the columns before it.</summary>
    private const double RankTolerance = 1e-11;

    /// <summary>From this n·p², QR takes long enough to be noticed.</summary>
    private const double LargeProblem = 1e7;

    /// <summary>Finds the x that minimises Σ ((A·x − y)ᵢ/σᵢ)².</summary>
    /// <remarks>
    /// By Householder QR of the weighted design matrix, without any n × n matrix: for n observations and p unknowns it takes about
    /// 2·n·p² operations and n·p numbers of memory, on the calling thread. A large problem that is well conditioned is solved by
    /// refined normal equations instead, which pass over the zeros of the design.
    /// </remarks>
    /// <param name="design">A, with a row for each observation and a column for each unknown.</param>
    /// <param name="observations">y.</param>
    /// <param name="stdDevs">σ, the a priori standard deviation of each observation, above 0. The fit keeps these: do not change them.</param>
    /// <returns>The fit; null where the observations cannot determine every unknown.</returns>
    /// <exception cref="ArgumentException">The sizes do not match, a number is not finite, or a σ is not above 0.</exception>
    public static LeastSquaresFit? Fit(double[,] design, double[] observations, double[] stdDevs) =>
        Fit(DesignMatrix.Of(design), observations, stdDevs);

    internal static LeastSquaresFit? Fit(DesignMatrix design, double[] observations, double[] stdDevs)
    {
        var (rows, unknowns) = (design.Rows, design.Columns);
        if (observations.Length != rows || stdDevs.Length != rows || unknowns == 0)
        {
            throw new ArgumentException(
                "The design needs a column, and a row for each observation and each standard deviation.", nameof(design));
        }

        if (rows < unknowns)
            return null;
        RequireFinite(design, observations, stdDevs);
        var isLarge = (double)rows * unknowns * unknowns >= LargeProblem;
        return (isLarge ? NormalEquations.Fit(design, observations, stdDevs) : null) ?? ByHouseholder(design, observations, stdDevs);
    }

    private static LeastSquaresFit? ByHouseholder(DesignMatrix design, double[] observations, double[] stdDevs)
    {
        var (rows, unknowns) = (design.Rows, design.Columns);
        var columns = WeightedColumns(design, observations, stdDevs);
        var triangle = Enumerable.Range(0, unknowns).Select(_ => new double[unknowns + 1]).ToArray();
        for (var k = 0; k < unknowns; k++)
        {
            var column = columns.AsSpan(k * rows, rows);
            var householder = column[k..];
            var length = Math.Sqrt(Dot(householder, householder));
            if (length <= RankTolerance * Math.Sqrt(Dot(column, column)))
                return null;

            // The sign that is opposite to the first element avoids cancellation in the Householder vector.
            var diagonal = householder[0] > 0 ? -length : length;
            triangle[k][k] = diagonal;
            householder[0] -= diagonal;
            for (var j = k + 1; j <= unknowns; j++)
            {
                var other = columns.AsSpan(j * rows + k, rows - k);
                AddMultiple(other, householder, Dot(householder, other) / (diagonal * householder[0]));
                triangle[k][j] = other[0];
            }
        }

        var solution = new double[unknowns];
        for (var i = unknowns - 1; i >= 0; i--)
        {
            var sum = triangle[i][unknowns];
            for (var j = i + 1; j < unknowns; j++)
                sum -= triangle[i][j] * solution[j];
            solution[i] = sum / triangle[i][i];
        }

        return new(design, observations, stdDevs, solution, Invert(triangle));
    }

    // Vectors cannot be compiled ahead of time, and the quick first compilation would make these two many times slower.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>The rows of the inverse of an upper triangle. Any further columns beside the triangle are passed over.</summary>
    internal static double[][] Invert(double[][] triangle)
    {
        var size = triangle.Length;
        var inverse = new double[size][];
        for (var i = size - 1; i >= 0; i--)
        {
            inverse[i] = new double[size];
            inverse[i][i] = 1 / triangle[i][i];
            for (var j = i + 1; j < size; j++)
                AddMultiple(inverse[i].AsSpan(j), inverse[j].AsSpan(j), -triangle[i][j] / triangle[i][i]);
        }

        return inverse;
    }

    private static void RequireFinite(DesignMatrix design, double[] observations, double[] stdDevs)
    {
        var room = design.NewRow();
        for (var i = 0; i < design.Rows; i++)
        {
            var weight = 1 / stdDevs[i];
            var isFinite = double.IsFinite(observations[i] * weight);
            for (var at = design.Read(i, room) - 1; at >= 0; at--)
                isFinite &= double.IsFinite(room.Values[at] * weight);
            if (!(weight > 0) || !isFinite)
                throw new ArgumentException("Every number must be finite, and every standard deviation above 0.", nameof(observations));
        }
    }

    /// <summary>[A | y] with each row divided by its σ, stored column after column.</summary>
    private static double[] WeightedColumns(DesignMatrix design, double[] observations, double[] stdDevs)
    {
        var (rows, unknowns) = (design.Rows, design.Columns);
        var columns = new double[rows * (unknowns + 1)];
        var room = design.NewRow();
        for (var i = 0; i < rows; i++)
        {
            var weight = 1 / stdDevs[i];
            columns[unknowns * rows + i] = observations[i] * weight;
            for (var at = design.Read(i, room) - 1; at >= 0; at--)
                columns[room.Columns[at] * rows + i] = room.Values[at] * weight;
        }

        return columns;
    }
}
