using Edm.Core.Blunders;
using Edm.Core.Checks;
using Edm.Core.Results;
using Edm.Core.Sessions;

namespace Edm.Core.Baselines;

/// <summary>Words the warning for a blunder that the tests have found in a survey.</summary>
internal static class BlunderWarnings
{
    /// <summary>The blunder with the names and rows of the survey.</summary>
    public static Blunder Describe(Evidence evidence, BaselineSurvey survey)
    {
        var (kind, subject) = (evidence.Hypothesis.Kind.GetValueOrDefault(), evidence.Hypothesis.Subject);
        var readings = evidence.Effect.Rows.SelectMany(line => survey.Lines[line].Readings);
        List<int> Rows() => [.. readings.Select(reading => reading.Row).Distinct().Order()];
        return kind switch
        {
            BlunderKind.Line => new(kind, evidence.Size, "mm")
            {
                From = survey.Lines[subject].Result.From,
                To = survey.Lines[subject].Result.To,
                Rows = Rows(),
            },
            BlunderKind.Pillar => new(kind, evidence.Size, "mm") { Pillar = survey.Site.Pillars[subject].Name, Rows = Rows() },
            BlunderKind.InstrumentHeight or BlunderKind.TargetHeight =>
                new(kind, evidence.Size, "m") { Pillar = survey.Site.Pillars[subject].Name, Rows = Rows() },
            _ => new(kind, evidence.Size, "ppm"),
        };
    }

    /// <summary>Warns of the blunder, and returns it with the code of its warning.</summary>
    /// <param name="isFirst">Whether no other blunder was named before it.</param>
    public static Blunder Warn(Blunder blunder, Session session, bool isFirst, Diagnostics diagnostics)
    {
        var (code, advice) = CodeAndAdvice(blunder.Kind, session);
        var alternatives = blunder.Alternatives is { } others
            ? $" The lines cannot tell this apart from: {string.Join("; ", others.Select(Cause))}."
            : "";
        var message = $"The lines fit best if {Cause(blunder)}.{alternatives}{Outcome(blunder, isFirst)} {advice}";
        diagnostics.Warn(new(code, message) { Pillar = blunder.Kind == BlunderKind.Pillar ? blunder.Pillar : null });
        return blunder with { WarningCode = code };
    }

    private static (string Code, string Advice) CodeAndAdvice(BlunderKind kind, Session session)
    {
        static (string, string) Warning(string code, string advice) => (code, advice);
        const string OrScale = "Steady weather acts just as a scale does, but a sound instrument rarely has so large a scale.";
        var isApplied = session.Atmosphere == AtmosphereModel.Applied;
        return kind switch
        {
            BlunderKind.Line => Warning("flagged-lines", "Check its booking and its set-up, then correct or exclude it."),
            BlunderKind.Pillar => Warning("pillar-suspect", "Check the centring on that pillar, and tell whoever keeps the baseline."),
            BlunderKind.InstrumentHeight or BlunderKind.TargetHeight => Warning("height-suspect", "Check that height in the field book."),
            BlunderKind.WeatherAppliedTwice when isApplied =>
                Warning("weather-in-scale", $"{OrScale} Check whether the distances were corrected again before they were booked."),
            BlunderKind.WeatherAppliedTwice =>
                Warning("weather-in-scale", $"{OrScale} If the instrument applied it, set atmosphere to \"applied\"."),
            BlunderKind.WeatherNotApplied =>
                Warning("weather-in-scale", $"{OrScale} If the instrument was set to 0 ppm, name a model in atmosphere."),
            _ => Warning("weather-in-scale", $"{OrScale} Check the ppm that was set in the instrument."),
        };
    }

    /// <summary>The blunder as a clause, such as "line 2–5 (row 9) reads 5.1 mm too long".</summary>
    private static string Cause(Blunder blunder)
    {
        var size = Math.Abs(blunder.Size);
        var rows = Wording.Rows(blunder.Rows ?? []);
        string Sense(string positive, string negative) => blunder.Size > 0 ? positive : negative;
        string Height(string of) => Invariant(
            $"the height of the {of} on pillar {blunder.Pillar} ({rows}) is booked {size:0.00#} m too {Sense("high", "low")}");
        string Weather(string mistake) => Invariant(
            $"the weather correction {mistake}, which makes the distances {size:0.0} ppm too {Sense("long", "short")}");
        return blunder.Kind switch
        {
            BlunderKind.Line => Invariant($"line {blunder.From}–{blunder.To} ({rows}) reads {size:0.0} mm too {Sense("long", "short")}"),
            BlunderKind.Pillar => Invariant(
                $"pillar {blunder.Pillar} stands {size:0.0} mm from its certified place, towards the baseline's {Sense("end", "start")}"),
            BlunderKind.InstrumentHeight => Height("instrument"),
            BlunderKind.TargetHeight => Height("target"),
            BlunderKind.WeatherAppliedTwice => Weather("was applied twice"),
            BlunderKind.WeatherNotApplied => Weather("was not applied at all"),
            _ => Weather("was set with the wrong sign"),
        };
    }

    private static string Outcome(Blunder blunder, bool isFirst)
    {
        if (blunder.Without is not { AdditiveConstantMm: { } constant } without)
            return "";

        var mend = blunder.Kind switch
        {
            BlunderKind.Line => "Without that line",
            BlunderKind.Pillar => "Without that pillar's lines",
            _ => "With that put right",
        };
        var earlier = isFirst ? "" : ", and with the blunders above mended,";
        var scale = without.ScaleCorrectionPpm is { } found ? Invariant($" and the scale {found.Value:+0.0;-0.0} ppm") : "";
        return Invariant($" {mend}{earlier} the constant would be {constant.Value:+0.00;-0.00} mm{scale}.");
    }
}
