using Edm.Core.Blunders;
using Edm.Core.Checks;
using Edm.Core.Results;
using Edm.Core.Uncertainty;

namespace Edm.Core.Baselines;

/// <summary>The adjusted distances of a baseline, their covariance, and their movement since the certification before.</summary>
/// <param name="observed">The site's indices of the observed pillars.</param>
internal sealed class AdjustedPillars(BaselineSurvey survey, List<int> observed, SharedErrors shared, Diagnostics diagnostics)
{
    /// <summary>One pillar in twenty exceeds its uncertainty by chance, so a warning needs this many standard uncertainties.</summary>
    private const double WarningLimit = 3;

    /// <summary>Movements look like an error of scale when a straight line explains this share of their variance.</summary>
    private const double ExplainedByScale = 0.8;

    private readonly Site site = survey.Site;
    private readonly bool verifies = survey.Session.VerifiesBaseline();

    /// <param name="adjustedMm">The observed pillars' distances from the first, with the errors of the measurement.</param>
    /// <param name="hasScale">Whether those already include the uncertainty of the instrument's scale.</param>
    public CalibrationResult Describe(CalibrationResult result, Quantities adjustedMm, bool hasScale)
    {
        var distances = adjustedMm with { Sources = [.. adjustedMm.Sources, .. FurtherSources(adjustedMm.Values, hasScale)] };
        var changes = Changes(distances);
        var movements = Movements(changes);
        var scale = CommonScale(changes);
        if (scale is not null)
            CheckScale(scale);
        var pillars = observed.Select((_, place) => Pillar(place, distances, movements[place])).ToList();
        var last = Quantities.Pick(pillars.Count - 1);
        if (verifies)
        {
            Warn(pillars, movements, scale);
            var scalePpm = distances.Estimate(last).StandardUncertainty / pillars[^1].DistanceM * 1000;
            SensorChecks.WarnOfUnapplied(survey.UnappliedPpm, scalePpm, diagnostics);
        }

        return result with
        {
            Pillars = pillars,
            PillarCovarianceMm2 = Quantities.Covariance(distances.Sources, 0, pillars.Count),
            Budgets = verifies ? [distances.Budget($"Distance to pillar {pillars[^1].Name}", "mm", last)] : [],
        };
    }

    private IEnumerable<Source> FurtherSources(double[] distancesMm, bool hasScale)
    {
        var perPpm = distancesMm.Select(distance => distance / 1e6);
        if (verifies)
        {
            yield return Source.Single("Scale of the reference instrument", shared.BaselineScalePpm, "ppm", perPpm);
            yield return LineErrors.OfPillarPlaces(observed.Count, shared)
                .Through(places => [.. places.Select(place => place - places[0])]);
        }
        else if (!hasScale)
        {
            var stated = survey.Session.StandardUncertainties?.BaselineScalePpm
                ?? survey.Session.Instrument.StatedAccuracy?.Ppm
                ?? shared.BaselineScalePpm;
            diagnostics.Note($"This method says nothing about scale. "
                + $"The pillars' distances carry the instrument's own, taken as uncertain by {stated} ppm.");
            yield return Source.Single("Scale of the instrument", stated, "ppm", perPpm);
        }
    }

    /// <summary>Each observed pillar's distance less the one certified before; null where none was certified.</summary>
    private Quantities? Changes(Quantities distances)
    {
        if (observed.TrueForAll(pillar => site.Pillars[pillar].DistanceM is null))
            return null;

        var before = LineErrors.OfCertifiedPillars(site, shared)
            .Select(source => source.Through(all => [.. observed.Select(pillar => -all[pillar])]));
        return new(
            [.. observed.Select((pillar, place) => distances.Values[place] - (site.Pillars[pillar].DistanceM * 1000 ?? 0))],
            [.. distances.Sources, .. before]);
    }

    /// <summary>The scale correction that would undo the changes; null unless it is significant and explains most of them.</summary>
    private Estimate? CommonScale(Quantities? changes)
    {
        var km = observed.ConvertAll(pillar => site.Pillars[pillar].DistanceM / 1000);
        if (changes is null || km.Count(place => place is not null) < 3)
            return null;

        // The slope of a straight line through the changes is a weighted sum of them.
        var middle = km.Average();
        var spread = km.Sum(place => (place - middle) * (place - middle)).GetValueOrDefault();
        var scale = changes.Estimate([.. km.Select(place => ((middle - place) / spread).GetValueOrDefault())]);

        var changesMm = changes.Values.Where((_, place) => km[place] is not null).ToList();
        var mean = changesMm.Average();
        var totalSquares = changesMm.Sum(change => Math.Pow(change - mean, 2));
        var explains = scale.Value * scale.Value * spread >= ExplainedByScale * totalSquares;
        return explains && Math.Abs(scale.Value) > scale.ExpandedUncertainty ? scale : null;
    }

    /// <summary>Warns where the scale between the two certifications is that of a mistake in the weather, or is gross.</summary>
    private void CheckScale(Estimate scale)
    {
        var session = survey.Session;
        if (WeatherMistake(scale) is { } mistake)
            BlunderWarnings.Warn(BlunderWarnings.Describe(mistake, survey), session, isFirst: true, diagnostics);
        else
            ScaleCheck.Check(scale, session, diagnostics, "Against the baseline's earlier distances the scale");
    }

    private Evidence? WeatherMistake(Estimate scale)
    {
        if (survey.WeatherPpm is not { } weatherPpm || weatherPpm == 0)
            return null;

        // A reference instrument's scale is known, and its uncertainty is in that of the estimate already.
        var session = survey.Session;
        var stdDevPpm = double.Hypot(scale.StandardUncertainty, verifies ? 0 : ScaleCheck.PlausiblePpm(session));
        var tooLongPpm = ScaleCheck.ExpectedPpm(session) - scale.Value;
        return WeatherHypothesis.AllOf(session, new([], []), weatherPpm)
            .Select(mistake => mistake.Test(tooLongPpm / weatherPpm, stdDevPpm / Math.Abs(weatherPpm)))
            .Where(evidence => evidence?.Score > 0)
            .MaxBy(evidence => evidence?.Score);
    }

    /// <summary>For each observed pillar, its movement relative to the first that was certified before; null where it has none.</summary>
    private Estimate?[] Movements(Quantities? changes)
    {
        if (changes is null)
            return new Estimate?[observed.Count];

        var origin = observed.FindIndex(pillar => site.Pillars[pillar].DistanceM is not null);
        return [.. observed.Select((pillar, place) =>
        {
            if (place == origin || site.Pillars[pillar].DistanceM is null)
                return null;
            var weights = Quantities.Pick(place);
            weights[origin] = -1;
            return changes.Estimate(weights);
        })];
    }

    private PillarResult Pillar(int place, Quantities distances, Estimate? movement)
    {
        var distanceM = distances.Values[place] / 1000;
        var estimate = place == 0 ? null : distances.Estimate(place, survey.Session.Capability?.QuadratureMm(distanceM));
        return new(site.Pillars[observed[place]].Name, distanceM)
        {
            ExpandedUncertaintyMm = estimate?.ExpandedUncertainty ?? 0,
            CoverageFactor = estimate?.CoverageFactor,
            OffsetM = site.OffsetsM[observed[place]],
            MovementMm = movement?.Value,
            MovementUncertaintyMm = movement?.ExpandedUncertainty,
            Moved = movement is null ? null : Math.Abs(movement.Value) > movement.ExpandedUncertainty,
        };
    }

    private void Warn(List<PillarResult> pillars, Estimate?[] movements, Estimate? scale)
    {
        var moved = pillars.Zip(movements)
            .Where(pair =>
                pair is ({ Moved: true }, { } movement) && Math.Abs(movement.Value) > WarningLimit * movement.StandardUncertainty)
            .Select(pair => Invariant($"{pair.First.Name} ({pair.First.MovementMm:+0.0;-0.0} mm)")).ToList();
        if (moved.Count > 0)
        {
            var cause = scale is null
                ? "If all moved alike, the first pillar did."
                : Invariant($"The movements grow with distance, as an error of {-scale.Value:+0.0;-0.0} ppm in scale would make them: "
                    + $"check the instrument and the weather first.");
            diagnostics.Warn("pillar-moved",
                $"Since the certification before, pillar {Wording.List(moved)} moved by more than the two surveys "
                + $"explain. {cause} Review the calibrations made in between.");
        }

        var missed = site.Pillars.Where((_, index) => observed.BinarySearch(index) < 0).Select(pillar => pillar.Name).ToList();
        if (missed.Count > 0)
            diagnostics.Warn("pillar-not-observed",
                $"No line reaches pillar {Wording.List(missed)}, so this verification gives it no distance.");
    }
}
