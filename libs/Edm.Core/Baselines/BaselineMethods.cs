using Edm.Core.Blunders;
using Edm.Core.Checks;
using Edm.Core.Cyclic;
using Edm.Core.Results;
using Edm.Core.Sessions;
using Edm.Core.Uncertainty;

namespace Edm.Core.Baselines;

/// <summary>A survey's adjustment, with what the search for blunders needs of it.</summary>
/// <param name="LineErrors">The errors that the lines share, with their effects on the lines.</param>
internal sealed record AdjustedSurvey(Determination Determination, TermFit Fit, IReadOnlyList<Source> LineErrors);

/// <summary>Adjusts a survey by its session's method, and then tests it for blunders. No line is ever left out of the result.</summary>
internal static class BaselineMethods
{
    /// <param name="known">Terms from other sessions, which are taken out of the lines first.</param>
    public static Determination? Adjust(BaselineSurvey survey, CorrectionTerms known, Diagnostics diagnostics)
    {
        if (ByMethod(survey, known, diagnostics) is not { } adjusted)
            return null;

        // A scale is held only in the second fit of a combined session, whose lines have been tested in the first.
        var determination = adjusted.Determination;
        if (known.HasScale || SurveyHypotheses.ModelOf(survey, adjusted) is not { DegreesOfFreedom: > 0 } model)
            return determination;

        var diagnosis = BlunderSearch.Run(model, SurveyHypotheses.Of(survey, adjusted.Fit), survey.HasPrecision);
        var blunders = Report(diagnosis.Suspects, survey, known, diagnostics);
        ReportScatter(diagnosis, determination.Details, blunders.Count > 0, diagnostics);
        return determination with { Details = determination.Details with { Blunders = blunders.Count > 0 ? blunders : null } };
    }

    private static AdjustedSurvey? ByMethod(BaselineSurvey survey, CorrectionTerms known, Diagnostics diagnostics) =>
        survey.Session.Method switch
        {
            Method.KnownBaseline => KnownBaseline.Compute(survey, known, diagnostics),
            Method.IsoFull => IsoFullTest.Compute(survey, known, diagnostics),
            _ => UnknownBaseline.Compute(survey, known, diagnostics),
        };

    private static List<Blunder> Report(
        IReadOnlyList<Suspect> suspects, BaselineSurvey survey, CorrectionTerms known, Diagnostics diagnostics)
    {
        List<Blunder> blunders = [];
        List<Evidence> mended = [];
        foreach (var (best, alternatives) in suspects)
        {
            mended.Add(best);
            var blunder = BlunderWarnings.Describe(best, survey) with
            {
                Alternatives = alternatives.Count == 0 ? null : [.. alternatives.Select(other => BlunderWarnings.Describe(other, survey))],
                Without = ResultWithout(mended, survey, known),
            };
            blunders.Add(BlunderWarnings.Warn(blunder, survey.Session, isFirst: blunders.Count == 0, diagnostics));
        }

        return blunders;
    }

    /// <summary>
    /// The result that a person would get by excluding wrong lines and moved pillars, and by correcting the other blunders.
    /// </summary>
    private static MendedResult? ResultWithout(List<Evidence> blunders, BaselineSurvey survey, CorrectionTerms known)
    {
        Line?[] lines = [.. survey.Lines];
        foreach (var blunder in blunders)
        {
            var isExcluded = blunder.Hypothesis.Kind is BlunderKind.Line or BlunderKind.Pillar;
            foreach (var (index, mm) in blunder.Effect.Rows.Zip(blunder.Effect.Values))
                lines[index] = isExcluded ? null : lines[index]?.ShortenedBy(mm);
        }

        var mended = survey with { Lines = [.. lines.OfType<Line>()] };
        if (mended.Lines.Count == 0 || ByMethod(mended, known, new(null))?.Determination.Terms is not { } terms)
            return null;

        var capability = survey.Session.Capability;
        return new(
            terms.Quantities.Estimate(Term.Constant, capability?.Mm),
            terms.HasScale ? terms.Quantities.Estimate(Term.Scale, capability?.Ppm) : null);
    }

    private static void ReportScatter(Diagnosis diagnosis, CalibrationResult result, bool hasBlunders, Diagnostics diagnostics)
    {
        var flagged = (result.Lines ?? []).Where(line => line.Flagged).Select(line => $"{line.From}–{line.To}").ToList();

        // The full ISO test has its own test of the scatter.
        if (diagnosis.ExcessScatter is { } scatter && result.Method != Method.IsoFull)
        {
            var subject = hasBlunders ? "Even without the blunders above, the lines" : "The lines";
            var worst = flagged.Count == 0 ? "" : $" Flagged: line {Wording.List(flagged)}.";
            diagnostics.Warn("variance-factor", $"{subject} scatter {scatter:0.0} times as much as their a priori precision says, and no "
                + $"one line, pillar or height explains it.{worst} Check the precision, and look for a cyclic error or several bad lines. "
                + $"The stated uncertainties include this scatter.");
        }
        else if (flagged.Count > 0 && !hasBlunders)
        {
            diagnostics.Note($"Line {Wording.List(flagged)} is flagged, but is no further out than chance explains, in view of the number "
                + $"of lines, their scatter and the errors that they share.");
        }
    }
}
