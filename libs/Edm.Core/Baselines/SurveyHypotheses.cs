using Edm.Core.Adjustment;
using Edm.Core.Blunders;
using Edm.Core.Cyclic;
using Edm.Core.Results;
using Edm.Core.Sessions;

namespace Edm.Core.Baselines;

/// <summary>The blunders that a survey on a baseline is tested for, and the model against which they are tested.</summary>
internal static class SurveyHypotheses
{
    // The share of sound sessions in which each family of tests may raise a false alarm.
    private const double LineFalseAlarms = 0.013;
    private const double PillarFalseAlarms = 0.006;
    private const double HeightFalseAlarms = 0.002;
    private const double ScaleFalseAlarms = 0.003;

    /// <summary>
    /// With no precision given, the lines are taken to scatter by at least this, which the rounding of a display may cause.
    /// </summary>
    private const double LeastScatterMm = 0.3;

    public static LineModel? ModelOf(BaselineSurvey survey, AdjustedSurvey adjusted)
    {
        var (fit, lines) = (adjusted.Fit, survey.Lines);
        var design = fit.Problem.DesignWith(survey.Session.CyclicOrders == CyclicOrders.Auto ? [] : fit.Orders);
        List<Pattern> unknowns = [.. design.ByColumn().Where((_, j) => fit.Indices[j] != Term.Scale)];
        List<IReadOnlyList<double[]>> shared = [.. adjusted.LineErrors.Select(source => source.Effects)];

        // Steady weather acts on the lines just as a scale does. The two can be told apart only by what scale is plausible, so the
        // scale is no free unknown here, but a shared error about the value that the settings lead to.
        var expectedPpm = 0.0;
        if (fit.Indices.Contains(Term.Scale))
        {
            var plausiblePpm = ScaleCheck.PlausiblePpm(survey.Session);
            shared.Add([[.. lines.Select(line => plausiblePpm * line.Km)]]);
            expectedPpm = ScaleCheck.ExpectedPpm(survey.Session);
        }

        double[] excessMm = [.. lines.Select((line, i) => expectedPpm * line.Km - fit.Problem.ObservationsMm[i])];
        var stdDevsMm = survey.HasPrecision ? fit.Problem.StdDevsMm : [.. lines.Select(_ => LeastScatterMm)];
        return LineModel.Of(excessMm, stdDevsMm, unknowns, shared);
    }

    public static List<Hypothesis> Of(BaselineSurvey survey, TermFit fit)
    {
        List<Hypothesis> hypotheses = [.. OfLines(survey), .. OfHeights(survey), .. OfWeather(survey), .. OfCyclicOrders(survey, fit)];

        // Where the lengths are unknown, the adjusted pillars absorb a moved pillar and a scale.
        if (survey.Session.Method == Method.KnownBaseline)
            hypotheses.AddRange([.. OfPillars(survey), OfScale(survey)]);
        return hypotheses;
    }

    private static IEnumerable<Hypothesis> OfLines(BaselineSurvey survey)
    {
        var penalty = Hypothesis.CriticalGain(LineFalseAlarms, survey.Lines.Count);
        double[] oneMm = [1];
        return survey.Lines.Select((_, i) => new FreeSizeHypothesis(BlunderKind.Line, i, new([i], oneMm), penalty));
    }

    private static IEnumerable<Hypothesis> OfPillars(BaselineSurvey survey)
    {
        var (pillars, lines) = (survey.ObservedPillars(), survey.Lines);
        var penalty = Hypothesis.CriticalGain(PillarFalseAlarms, pillars.Count);
        foreach (var pillar in pillars)
        {
            // A pillar that moves on along the baseline lengthens the lines that end there, and shortens those that start there.
            int[] touching = [.. Enumerable.Range(0, lines.Count).Where(i => lines[i].From == pillar || lines[i].To == pillar)];
            var moved = new Pattern(touching, Array.ConvertAll(touching, i => Math.Max(lines[i].From, lines[i].To) == pillar ? 1.0 : -1.0));

            // With one line, a moved pillar looks just like a wrong line, which is the more common and must come first.
            var ofOneLine = Hypothesis.CriticalGain(LineFalseAlarms, survey.Lines.Count) + 1;
            yield return new FreeSizeHypothesis(BlunderKind.Pillar, pillar, moved, touching.Length > 1 ? penalty : ofOneLine);
        }
    }

    /// <summary>An implausible scale needs a hypothesis of its own, or the end pillars would be blamed for it.</summary>
    private static FreeSizeHypothesis OfScale(BaselineSurvey survey) => new(
        null, 0, Pattern.OnEveryRow(survey.Lines.Select(line => -line.Km)), Hypothesis.CriticalGain(ScaleFalseAlarms, 1));

    /// <summary>Orders that were asked for by number are unknowns of the model. Those that are left to <c>auto</c> must compete.</summary>
    private static IEnumerable<Hypothesis> OfCyclicOrders(BaselineSurvey survey, TermFit fit)
    {
        if (survey.Session.CyclicOrders != CyclicOrders.Auto)
            return [];

        var problem = fit.Problem;
        Pattern Of(int term) =>
            Pattern.OnEveryRow(problem.DisplayedM.Select(distance => Term.Weights(distance, problem.UnitLengthM)[term]));
        return (fit.CyclicFindings ?? [])
            .Where(finding => finding.Status != CyclicStatus.NotDeterminable)
            .Select(finding => new CyclicHypothesis(finding.Order, Of(Term.Sin(finding.Order)), Of(Term.Cos(finding.Order))));
    }

    private static IEnumerable<Hypothesis> OfWeather(BaselineSurvey survey)
    {
        if (survey.WeatherPpm is not { } meanPpm)
            return [];

        var correction = Pattern.OnEveryRow(survey.Lines.Select(line => (line.WeatherPpm ?? meanPpm) * line.Km));
        return WeatherHypothesis.AllOf(survey.Session, correction, meanPpm);
    }

    private static IEnumerable<Hypothesis> OfHeights(BaselineSurvey survey)
    {
        var lines = survey.Lines;
        var booked = Enumerable.Range(0, lines.Count).Where(i => lines[i].Readings[0].InstrumentHeightM is not null).ToList();
        List<SetUp> setUps =
        [
            .. booked.GroupBy(i => lines[i].From).Select(group => new SetUp(BlunderKind.InstrumentHeight, group.Key, [.. group])),
            .. booked.GroupBy(i => lines[i].To).Select(group => new SetUp(BlunderKind.TargetHeight, group.Key, [.. group])),
        ];

        // A wrong height that shows in one line only must not come before that line.
        var penalty = Math.Max(
            Hypothesis.CriticalGain(HeightFalseAlarms, setUps.Count), Hypothesis.CriticalGain(LineFalseAlarms, survey.Lines.Count) + 1);
        foreach (var (kind, pillar, touching) in setUps)
        {
            var slope = new Pattern(touching, new double[touching.Length]);
            var curvature = new Pattern(touching, new double[touching.Length]);
            for (var at = 0; at < touching.Length; at++)
                (slope.Values[at], curvature.Values[at]) = HeightTerms(survey.Site, lines[touching[at]], kind);
            yield return new HeightHypothesis(kind, pillar, +1, slope, curvature, penalty);
            yield return new HeightHypothesis(kind, pillar, -1, slope, curvature, penalty);
        }
    }

    /// <summary>
    /// What a height that is booked too high adds to a line, in mm per metre and per square metre, by finite differences.
    /// </summary>
    private static (double Slope, double Curvature) HeightTerms(Site site, Line line, BlunderKind kind)
    {
        const double StepM = 0.1;
        var reading = line.Readings[0];
        double ReducedMm(double loweredM)
        {
            var lowered = kind == BlunderKind.InstrumentHeight
                ? reading with { InstrumentHeightM = reading.InstrumentHeightM - loweredM }
                : reading with { TargetHeightM = reading.TargetHeightM - loweredM };
            return 1000 * site.Reduce(reading.SlopeDistanceM, line.From, line.To, lowered);
        }

        var asBooked = 1000 * site.Reduce(reading.SlopeDistanceM, line.From, line.To, reading);
        var (tooHigh, tooLow) = (asBooked - ReducedMm(StepM), asBooked - ReducedMm(-StepM));
        return ((tooHigh - tooLow) / (2 * StepM), (tooHigh + tooLow) / (2 * StepM * StepM));
    }

    /// <summary>The instrument or the reflector on one pillar, with the indices of its lines.</summary>
    private sealed record SetUp(BlunderKind Kind, int Pillar, int[] Lines);
}
