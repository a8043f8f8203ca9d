namespace Edm.Core.Adjustment;

/// <summary>Least squares by the Cholesky factor of AᵀPA, whose cost follows the elements of A that are not zero.</summary>
/// <remarks>
/// The factor is the R of a QR decomposition, but has lost twice as many digits. The solution wins them back by iterative refinement,
/// and a problem that would lose too many is left to QR.
/// </remarks>
internal static class NormalEquations
{
    /// <summary>A pivot that is this share of its diagonal element still leaves the cofactors about seven digits.</summary>
    private const double LeastPivotShare = 1e-9;

    private const int Refinements = 2;

    /// <returns>Null where the unknowns are so nearly dependent that QR must decide.</returns>
    public static LeastSquaresFit? Fit(DesignMatrix design, double[] observations, double[] stdDevs)
    {
        if (Factor(NormalMatrix(design, stdDevs)) is not { } triangle)
            return null;
        var root = LeastSquares.Invert(triangle);
        var solution = new double[design.Columns];
        for (var pass = 0; pass <= Refinements; pass++)
        {
            var projection = new double[solution.Length];
            foreach (var (unknown, sum) in RightHandSide(design, observations, stdDevs, solution).Index())
                LeastSquares.AddMultiple(projection, root[unknown], sum);
            for (var unknown = 0; unknown < solution.Length; unknown++)
                solution[unknown] += LeastSquares.Dot(root[unknown], projection);
        }

        return new(design, observations, stdDevs, solution, root, Cofactors(root));
    }

    /// <summary>R⁻¹·R⁻ᵀ.</summary>
    private static double[][] Cofactors(double[][] root)
    {
        var cofactors = Array.ConvertAll(root, _ => new double[root.Length]);
        for (var i = 0; i < root.Length; i++)
        {
            for (var j = i; j < root.Length; j++)
                cofactors[i][j] = cofactors[j][i] = LeastSquares.Dot(root[i].AsSpan(j), root[j].AsSpan(j));
        }

        return cofactors;
    }

    /// <summary>AᵀPA, of which only the upper triangle is filled.</summary>
    private static double[][] NormalMatrix(DesignMatrix design, double[] stdDevs)
    {
        var normal = Enumerable.Range(0, design.Columns).Select(_ => new double[design.Columns]).ToArray();
        var room = design.NewRow();
        var (columns, values) = room;
        for (var row = 0; row < design.Rows; row++)
        {
            var count = design.Read(row, room);
            var weight = 1 / (stdDevs[row] * stdDevs[row]);
            for (var first = 0; first < count; first++)
            {
                var (one, weighted) = (columns[first], values[first] * weight);
                for (var second = first; second < count; second++)
                    normal[Math.Min(one, columns[second])][Math.Max(one, columns[second])] += weighted * values[second];
            }
        }

        return normal;
    }

    /// <summary>The upper triangle R with RᵀR = AᵀPA, in place.</summary>
    private static double[][]? Factor(double[][] normal)
    {
        for (var k = 0; k < normal.Length; k++)
        {
            var row = normal[k].AsSpan(k);
            var diagonal = row[0];
            for (var above = 0; above < k; above++)
                LeastSquares.AddMultiple(row, normal[above].AsSpan(k), -normal[above][k]);
            if (!(row[0] > LeastPivotShare * diagonal))
                return null;
            var pivot = Math.Sqrt(row[0]);
            foreach (ref var element in row)
                element /= pivot;
        }

        return normal;
    }

    /// <summary>AᵀP·(y − A·x).</summary>
    private static double[] RightHandSide(DesignMatrix design, double[] observations, double[] stdDevs, double[] solution)
    {
        var sums = new double[solution.Length];
        var room = design.NewRow();
        var (columns, values) = room;
        for (var row = 0; row < design.Rows; row++)
        {
            var count = design.Read(row, room);
            var left = observations[row];
            for (var at = 0; at < count; at++)
                left -= values[at] * solution[columns[at]];
            var weighted = left / (stdDevs[row] * stdDevs[row]);
            for (var at = 0; at < count; at++)
                sums[columns[at]] += values[at] * weighted;
        }

        return sums;
    }
}
