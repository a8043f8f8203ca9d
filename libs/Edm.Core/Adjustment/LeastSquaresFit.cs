namespace Edm.Core.Adjustment;

/// <summary>The result of <see cref="LeastSquares.Fit(double[,], double[], double[])"/>, in the units of its input.</summary>
public sealed class LeastSquaresFit
{
    /// <summary>Below this redundancy number nothing checks an observation.</summary>
    private const double LeastRedundancy = 1e-9;

    /// <summary>A row is sparse where it touches less than this share of the unknowns.</summary>
    private const double SparseShare = 0.125;

    private readonly DesignMatrix design;
    private readonly double[] stdDevs;
    private readonly double[] leverages;

    /// <summary>The rows of R⁻¹; the cofactor matrix is R⁻¹·R⁻ᵀ.</summary>
    private readonly double[][] root;

    /// <param name="cofactors">Makes the leverages of a sparse design quick, but leaves them only the digits of normal equations.</param>
    internal LeastSquaresFit(
        DesignMatrix design, double[] observations, double[] stdDevs, double[] solution, double[][] root, double[][]? cofactors = null)
    {
        (this.design, this.stdDevs, this.root) = (design, stdDevs, root);
        leverages = new double[observations.Length];
        var residuals = new double[observations.Length];
        var standardized = new double[observations.Length];
        var rowOfQ = new double[solution.Length];
        var room = design.NewRow();
        var squares = 0.0;
        for (var i = 0; i < residuals.Length; i++)
        {
            var count = design.Read(i, room);
            var residual = -observations[i];
            for (var at = 0; at < count; at++)
                residual += room.Values[at] * solution[room.Columns[at]];

            var weighted = residual / stdDevs[i];
            var isSparse = count < SparseShare * solution.Length;
            var variance = cofactors is not null && isSparse ? VarianceOf(room, count, cofactors) : VarianceByRoot(room, count, rowOfQ);
            leverages[i] = variance / (stdDevs[i] * stdDevs[i]);
            var redundancy = 1 - leverages[i];
            residuals[i] = residual;
            standardized[i] = redundancy > LeastRedundancy ? weighted / Math.Sqrt(redundancy) : 0;
            squares += weighted * weighted;
        }

        (Solution, Residuals, StandardizedResiduals) = (solution, residuals, standardized);
        DegreesOfFreedom = residuals.Length - solution.Length;
        VarianceFactor = DegreesOfFreedom > 0 ? squares / DegreesOfFreedom : 1;
    }

    /// <summary>The unknowns x.</summary>
    public IReadOnlyList<double> Solution { get; }

    /// <summary>v = A·x − y.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>Each residual over its own a priori standard deviation σ·√(1 − h); 0 for an observation that nothing checks.</summary>
    public IReadOnlyList<double> StandardizedResiduals { get; }

    /// <summary>Observations less unknowns.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The a posteriori variance factor Σ (v/σ)²/ν; the a priori value of 1 where there is no redundancy.</summary>
    public double VarianceFactor { get; }

    /// <summary>An element of (AᵀPA)⁻¹: the a priori covariance of two unknowns.</summary>
    public double Cofactor(int first, int second) => LeastSquares.Dot(root[first], root[second]);

    /// <summary>The standard deviation of an unknown, scaled by the a posteriori variance factor.</summary>
    public double StdDev(int unknown) => Math.Sqrt(VarianceFactor * Cofactor(unknown, unknown));

    /// <summary>(AᵀPA)⁻¹AᵀP·δ: how the unknowns move when the observations move by δ. It carries a shared error through the fit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">δ does not have one number for each observation.</exception>
    public double[] Response(ReadOnlySpan<double> change)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(change.Length, stdDevs.Length, nameof(change));
        var sums = new double[root.Length];
        var room = design.NewRow();
        for (var i = 0; i < change.Length; i++)
            AddWeighted(sums, i, change[i], room);
        var projection = Project(sums);
        return Array.ConvertAll(root, row => LeastSquares.Dot(row, projection));
    }

    /// <summary>R⁻ᵀAᵀP·δ, for a change δ in some observations. Its squared length is the part of δᵀP·δ that the unknowns absorb.</summary>
    internal double[] Projection(Pattern change)
    {
        var sums = new double[root.Length];
        var room = design.NewRow();
        for (var at = 0; at < change.Rows.Length; at++)
            AddWeighted(sums, change.Rows[at], change.Values[at], room);
        return Project(sums);
    }

    /// <summary>The share of an error in one observation that the unknowns absorb.</summary>
    internal double Leverage(int observation) => leverages[observation];

    /// <summary>Independent errors of the unknowns whose outer products add up to the a posteriori covariance.</summary>
    internal IEnumerable<double[]> IndependentErrors() =>
        Enumerable.Range(0, root.Length).Select(k => Array.ConvertAll(root, row => row[k] * Math.Sqrt(VarianceFactor)));

    /// <summary>The observations that the scatter of the others cannot explain, at one false alarm in 200 fits.</summary>
    /// <param name="least">A residual within this is never an outlier, as rounding alone could cause it.</param>
    internal IEnumerable<int> Outliers(double least)
    {
        if (DegreesOfFreedom < 3)
            return [];

        // Pope's τ: the t statistic against the other observations, expressed by the variance factor of them all.
        var t = Quantiles.StudentT(1 - 0.0025 / Residuals.Count, DegreesOfFreedom - 1);
        var bound = t * Math.Sqrt(VarianceFactor * DegreesOfFreedom / (DegreesOfFreedom - 1 + t * t));
        return Enumerable.Range(0, Residuals.Count)
            .Where(i => Math.Abs(StandardizedResiduals[i]) > bound && Math.Abs(Residuals[i]) > least);
    }

    /// <summary>a·Q·aᵀ: the a priori variance of an adjusted observation.</summary>
    private static double VarianceOf(DesignMatrix.Row row, int count, double[][] cofactors)
    {
        var (columns, values) = row;
        var variance = 0.0;
        for (var first = 0; first < count; first++)
        {
            var ofFirst = cofactors[columns[first]];
            for (var second = 0; second < count; second++)
                variance += values[first] * values[second] * ofFirst[columns[second]];
        }

        return variance;
    }

    /// <summary>The same as |a·R⁻¹|².</summary>
    private double VarianceByRoot(DesignMatrix.Row row, int count, double[] product)
    {
        Array.Clear(product);
        for (var at = 0; at < count; at++)
            AddRowOfRoot(product, row.Columns[at], row.Values[at]);
        return LeastSquares.Dot(product, product);
    }

    private void AddRowOfRoot(double[] target, int unknown, double factor) =>
        LeastSquares.AddMultiple(target.AsSpan(unknown), root[unknown].AsSpan(unknown), factor);

    /// <summary>Adds one observation's part of AᵀP·δ.</summary>
    private void AddWeighted(double[] sums, int observation, double change, DesignMatrix.Row room)
    {
        if (change == 0)
            return;

        var weighted = change / (stdDevs[observation] * stdDevs[observation]);
        for (var at = design.Read(observation, room) - 1; at >= 0; at--)
            sums[room.Columns[at]] += room.Values[at] * weighted;
    }

    /// <summary>R⁻ᵀ·sums.</summary>
    private double[] Project(double[] sums)
    {
        var projection = new double[root.Length];
        for (var unknown = 0; unknown < sums.Length; unknown++)
        {
            if (sums[unknown] != 0)
                AddRowOfRoot(projection, unknown, sums[unknown]);
        }

        return projection;
    }
}
