using Edm.Core.Adjustment;
using Edm.Core.Checks;
using Edm.Core.Cyclic;
using Edm.Core.Results;
using Edm.Core.Uncertainty;

namespace Edm.Core.Baselines;

/// <summary>The constant and the pillars' places from lines in many combinations (Rüeger 1988, section 4.61).</summary>
/// <remarks>Its quantities are the correction's terms, followed by the distance of each observed pillar in mm.</remarks>
internal static class UnknownBaseline
{
    private const int FirstPillar = Term.Count;

    public static AdjustedSurvey? Compute(BaselineSurvey survey, CorrectionTerms known, Diagnostics diagnostics)
    {
        var pillars = survey.ObservedPillars();
        if (!CheckConnected(survey, pillars, diagnostics))
            return null;

        // There is a column for each pillar. The first pillar is held at 0 and needs none, so its column serves for the constant.
        var design = new DesignMatrix(survey.Lines.Count, pillars.Count);
        design.SetColumn(0, [.. survey.Lines.Select(_ => 1.0)]);
        for (var i = 0; i < survey.Lines.Count; i++)
        {
            var line = survey.Lines[i];
            design.Set(i, pillars.BinarySearch(Math.Max(line.From, line.To)), -1);
            if (pillars.BinarySearch(Math.Min(line.From, line.To)) is > 0 and var near)
                design.Set(i, near, 1);
        }

        int[] indices = [Term.Constant, .. Enumerable.Range(FirstPillar + 1, pillars.Count - 1)];
        var adjustment = new LineAdjustment(survey, known, diagnostics);
        if (adjustment.Fit(design, indices, _ => 0, selectsOrders: false) is not { } fit || !CheckClosure(survey, fit, diagnostics))
            return null;

        var shared = new SharedErrors(survey.Session, diagnostics);
        var errors = LineErrors.OfMeasurement(survey, shared);
        var terms = adjustment.Terms(fit, errors, hasScale: false);
        var distancesMm = new Quantities(terms.Quantities.Values[FirstPillar..],
            [.. terms.Quantities.Sources.Select(source => source.Through(effect => effect[FirstPillar..]))]);
        double Adjusted(Line line) =>
            Math.Abs(distancesMm.Values[pillars.BinarySearch(line.To)] - distancesMm.Values[pillars.BinarySearch(line.From)]) / 1000;
        var details = new AdjustedPillars(survey, pillars, shared, diagnostics)
            .Describe(adjustment.Details(fit, Adjusted), distancesMm, known.HasScale);
        return new(new(terms, details), fit, errors);
    }

    private static bool CheckConnected(BaselineSurvey survey, List<int> pillars, Diagnostics diagnostics)
    {
        var reached = new HashSet<int> { pillars[0] };
        var before = 0;
        while (before < reached.Count)
        {
            before = reached.Count;
            foreach (var line in survey.Lines.Where(line => reached.Contains(line.From) != reached.Contains(line.To)))
                reached.UnionWith([line.From, line.To]);
        }

        var apart = pillars.Except(reached).Select(pillar => survey.Site.Pillars[pillar].Name).ToList();
        if (apart.Count > 0)
        {
            diagnostics.RefuseReadings("not-connected", $"No chain of lines joins pillar {survey.Site.Pillars[pillars[0]].Name} to "
                + $"{Wording.List(apart)}. Measure lines between the two groups.");
        }

        return apart.Count == 0;
    }

    /// <summary>Refuses a gross misfit that the check of each reading missed, because too few other lines surround it.</summary>
    private static bool CheckClosure(BaselineSurvey survey, TermFit terms, Diagnostics diagnostics)
    {
        const string CheckPillars = "Check the pillars booked, and their order in the baseline.";
        var fit = terms.Fit;
        var worst = Enumerable.Range(0, survey.Lines.Count).MaxBy(i => Math.Abs(fit.StandardizedResiduals[i]));
        var line = survey.Lines[worst].Result;
        var (residualMm, standardized) = (fit.Residuals[worst], fit.StandardizedResiduals[worst]);

        // v/r, with r the line's redundancy number, is how far it lies from what the other lines give.
        var misfitMm = residualMm == 0 ? 0 : Math.Pow(standardized * line.StdDevMm, 2) / Math.Abs(residualMm);
        var othersFit = fit.DegreesOfFreedom >= 3 && standardized * standardized > 0.9 * fit.VarianceFactor * fit.DegreesOfFreedom;
        var isSlip = othersFit && misfitMm > 10 * line.StdDevMm && SlipCheck.IsWholeDecimetres(misfitMm / 1000, line.SlopeDistanceM);
        void RefuseLine(string code, string mend) => diagnostics.RefuseRow(code, line.FirstRow, Columns.SlopeDistance,
            $"The lines do not close: line {line.From}–{line.To} lies {misfitMm / 1000:0.000} m from what the others give, "
            + $"though with few lines another may be the wrong one. {mend}");

        // Where nothing checks the lines, a slip in the metres passes whole into the constant.
        var constantM = terms.Values[Term.Constant] / 1000;
        var mostConstantM = fit.DegreesOfFreedom == 0 ? MisfitCheck.SlippedMetreM : DistanceChecks.MisfitM;
        var distances = terms.Values[FirstPillar..];
        var isOutOfOrder = distances.Zip(distances[1..]).Any(pair => pair.Second <= pair.First);
        if (misfitMm > DistanceChecks.MisfitM * 1000)
        {
            RefuseLine(MisfitCheck.Code, CheckPillars);
        }
        else if (isSlip)
        {
            RefuseLine(SlipCheck.Code, "A digit may have slipped. Correct the booking or exclude it.");
        }
        else if (Math.Abs(constantM) > mostConstantM || isOutOfOrder)
        {
            diagnostics.RefuseReadings("lines-do-not-close",
                $"The lines fit only with a constant of {constantM:0.000} m or with the pillars in another order. {CheckPillars}");
        }

        return !diagnostics.HasErrors;
    }
}
