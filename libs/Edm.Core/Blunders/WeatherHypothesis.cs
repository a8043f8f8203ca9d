using Edm.Core.Adjustment;
using Edm.Core.Results;
using Edm.Core.Sessions;

namespace Edm.Core.Blunders;

/// <summary>The weather correction is in the distances a wrong number of times. Unlike other blunders, this one has a known size.</summary>
/// <param name="Multiple">How many times the correction is in the distances too often: +1, −1 or −2.</param>
/// <param name="Correction">The correction that the booked weather calls for on each line.</param>
/// <param name="MeanPpm">The mean of that correction.</param>
internal sealed record WeatherHypothesis(BlunderKind? Kind, int Multiple, Pattern Correction, double MeanPpm) : Hypothesis(Kind, 0)
{
    /// <summary>The lines must be this many standard deviations from what a sound instrument would give.</summary>
    private const double Significant = 2.4;

    /// <summary>The lines must be within this many standard deviations of what the blunder would give.</summary>
    private const double Compatible = 3;

    /// <summary>
    /// The weather that was keyed into the instrument may differ from the booked weather by this share of the correction.
    /// </summary>
    private const double KeyedShare = 0.1;

    /// <summary>The mistakes that are possible in a session.</summary>
    public static IReadOnlyList<WeatherHypothesis> AllOf(Session session, Pattern correction, double meanPpm)
    {
        WeatherHypothesis Mistake(BlunderKind kind, int multiple) => new(kind, multiple, correction, meanPpm);
        var twice = Mistake(BlunderKind.WeatherAppliedTwice, +1);

        // Where the session makes the correction, an instrument that was set to it with the wrong sign merely cancels it.
        return session.Atmosphere == AtmosphereModel.Applied
            ? [twice, Mistake(BlunderKind.WeatherNotApplied, -1), Mistake(BlunderKind.WeatherWithWrongSign, -2)]
            : [twice, Mistake(BlunderKind.WeatherWithWrongSign, -1)];
    }

    public override Evidence? Test(LineModel model) =>
        model.Estimate(Correction) is var (multiple, stdDev) ? Test(multiple, stdDev) : null;

    /// <param name="multiple">How many times the correction appears to be in the distances too often.</param>
    /// <param name="stdDev">The standard deviation of that, with the scale that a sound instrument may have.</param>
    public Evidence? Test(double multiple, double stdDev)
    {
        var fromSound = Math.Abs(multiple) / stdDev;
        var fromBlunder = Math.Abs(multiple - Multiple) / double.Hypot(stdDev, KeyedShare * Multiple);
        var explainsMost = Math.Abs(multiple - Multiple) < Math.Abs(Multiple);
        if (fromSound <= Significant || fromBlunder > Compatible || !explainsMost)
            return null;

        var effect = Correction.Times(Multiple);
        return new(this, Multiple * MeanPpm, effect, fromSound * fromSound - fromBlunder * fromBlunder, Penalty: 0);
    }
}
