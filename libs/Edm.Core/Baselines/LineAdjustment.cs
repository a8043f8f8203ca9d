using Edm.Core.Adjustment;
using Edm.Core.Checks;
using Edm.Core.Cyclic;
using Edm.Core.Results;
using Edm.Core.Sessions;
using Edm.Core.Uncertainty;

namespace Edm.Core.Baselines;

/// <summary>What the adjustments of known and of unknown lengths have in common.</summary>
/// <param name="known">
/// Terms from other sessions. They are taken out of the lines, and their uncertainty is carried through the fit.
/// </param>
internal sealed class LineAdjustment(BaselineSurvey survey, CorrectionTerms known, Diagnostics diagnostics)
{
    public const double FlagLimit = 3;
    private readonly IReadOnlyList<Line> lines = survey.Lines;

    /// <summary>
    /// A three-peg test has no redundancy, and takes its uncertainty from the a priori precision. No baseline is certified that way.
    /// </summary>
    private bool MayGoUnchecked => IsPlainUnknownBaseline && survey.HasPrecision;

    private bool IsPlainUnknownBaseline => survey.Session.Method == Method.UnknownBaseline && !survey.Session.VerifiesBaseline();

    /// <summary>
    /// Fits reference length − reduced length = design · unknowns + cyclic terms; null, with the reason, where it cannot.
    /// </summary>
    /// <param name="selectsOrders">Whether <c>auto</c> may choose cyclic orders.</param>
    public TermFit? Fit(DesignMatrix design, int[] indices, Func<Line, double> referenceM, bool selectsOrders)
    {
        var knownMm = OnLines(known.Quantities.Values);
        var problem = new TermProblem(
            design,
            indices,
            [.. lines.Select((line, i) => (referenceM(line) - line.Result.ReducedDistanceM) * 1000 - knownMm[i])],
            [.. lines.Select(line => line.Result.StdDevMm)],
            [.. lines.Select(line => line.Result.SlopeDistanceM)],
            survey.Session.Instrument.UnitLengthM);
        if ((MayGoUnchecked ? problem.Solve() : problem.Fit()) is not { } plain)
        {
            RefuseAsUndetermined(problem);
            return null;
        }

        if (plain.Fit.DegreesOfFreedom == 0)
        {
            diagnostics.Warn("unchecked-result", "The lines just determine the constant, so nothing checks it: a mistake in any line "
                + "passes into it unseen. Its uncertainty comes from the a priori precision alone. Measure the lines back as a check.");
        }

        // Cyclic terms from a tape have been taken out already.
        return (known.UnitLengthM is null ? survey.Session.CyclicOrders : CyclicOrders.None) switch
        {
            CyclicOrders.Auto when selectsOrders => CyclicSelection.Auto(plain, CyclicSelection.GoodDilution),
            CyclicOrders.Auto or CyclicOrders.None => plain,
            var asked => CyclicSelection.Asked(problem, asked, diagnostics),
        };
    }

    /// <summary>The known terms plus the fitted ones, with every source carried through the fit.</summary>
    public CorrectionTerms Terms(TermFit fit, IEnumerable<Source> lineErrors, bool hasScale)
    {
        // An error in a known term stays in the result, less the part of it that the fit takes up from the lines.
        double[] Remainder(double[] error) =>
            [.. fit.Widen(error).Zip(fit.Response(OnLines(error)), (whole, takenUp) => whole - takenUp)];
        Source[] sources =
        [
            .. fit.Sources("Scatter of the lines"),
            .. lineErrors.Select(source => source.Through(fit.Response)),
            .. known.Quantities.Sources.Select(source => source.Through(Remainder)),
        ];
        double[] values = [.. fit.Values.Zip(fit.Widen(known.Quantities.Values), (fitted, given) => fitted + given)];
        var isCyclic = fit.CyclicFindings is not null;
        return new(new Quantities(values, sources))
        {
            HasConstant = true,
            HasScale = hasScale || known.HasScale,
            Orders = [.. known.Orders, .. fit.Orders],
            UnitLengthM = known.UnitLengthM ?? (isCyclic ? fit.Problem.UnitLengthM : null),
            RangeM = new(fit.Problem.DisplayedM.Min(), fit.Problem.DisplayedM.Max()),
        };
    }

    /// <summary>The lines with their residuals, and the tests of the fit.</summary>
    public CalibrationResult Details(TermFit terms, Func<Line, double> referenceM)
    {
        var fit = terms.Fit;
        var knownMm = OnLines(known.Quantities.Values);
        var unitWeight = survey.HasPrecision ? 1 : Math.Sqrt(terms.TestVarianceFactor);
        LineResult[] results = [.. lines.Select((line, i) => line.Result with
        {
            ReducedDistanceM = line.Result.ReducedDistanceM + knownMm[i] / 1000,
            KnownCorrectionMm = line.Result.KnownCorrectionMm + knownMm[i],
            ReferenceDistanceM = referenceM(line),
            ResidualMm = fit.Residuals[i],
            StandardizedResidual = fit.StandardizedResiduals[i] / unitWeight,
            Flagged = Math.Abs(fit.StandardizedResiduals[i] / unitWeight) > FlagLimit,
        })];
        return new(survey.Session.Method)
        {
            Lines = results,
            Settings = survey.Settings,
            VarianceFactor = fit.DegreesOfFreedom > 0 ? fit.VarianceFactor : null,
            DegreesOfFreedom = fit.DegreesOfFreedom,
            CyclicFindings = terms.CyclicFindings,
            Tests = [.. VarianceTest(fit), .. terms.Tests],
            Conditions = survey.Conditions,
        };
    }

    private double[] OnLines(double[] terms) => Array.TrueForAll(terms, term => term == 0)
        ? new double[lines.Count]
        : [.. lines.Select(line => LeastSquares.Dot(Term.Weights(line.Result.SlopeDistanceM, known.UnitLengthM), terms))];

    private void RefuseAsUndetermined(TermProblem problem)
    {
        var unknowns = problem.Indices.Length;
        if (lines.Count > unknowns || (MayGoUnchecked && lines.Count == unknowns))
        {
            diagnostics.RefuseReadings("not-determinable", "These lines cannot tell the additive constant from the other unknowns. "
                + "Measure some lengths both whole and in parts.");
            return;
        }

        var lacksOnlyPrecision = IsPlainUnknownBaseline && problem.Solve() is not null;
        var otherMend = lacksOnlyPrecision ? " Or give precision or instrument.statedAccuracy, to compute the constant with no check." : "";
        diagnostics.RefuseReadings("no-redundancy", $"{Wording.Count(lines.Count, "line")} cannot determine "
            + $"{Wording.Count(unknowns, "unknown")} and leave a check. "
            + $"Measure at least {unknowns + 1}; repeats of one line count once.{otherMend}");
    }

    private IEnumerable<StatisticalTest> VarianceTest(LeastSquaresFit fit)
    {
        // The full ISO test has its own test of the scatter.
        if (survey.Session.Method == Method.IsoFull)
            return [];
        if (!survey.HasPrecision)
        {
            diagnostics.Note("No precision or stated accuracy is given: the lines have equal weights (1 mm), the variance factor is not "
                + "tested, and residuals are standardized by the fit's own scatter.");
            return [];
        }

        if (survey.Session.Precision is null)
            diagnostics.Note("No precision is given, so the lines are weighted by the instrument's stated accuracy.");
        if (fit.DegreesOfFreedom == 0)
            return [];

        if (fit.VarianceFactor < Quantiles.ChiSquaredPerFreedom(0.025, fit.DegreesOfFreedom))
            diagnostics.Note("The lines scatter less than their a priori precision says, as is usual with a maker's stated accuracy.");
        return [StatisticalTests.VarianceFactorIsAtMostOne(fit.VarianceFactor, fit.DegreesOfFreedom)];
    }
}
