using Edm.Core.Adjustment;
using Edm.Core.Results;

namespace Edm.Core.Blunders;

/// <summary>The height of one set-up is booked wrongly by δ metres, which adds δ·slope + δ²·curvature to its lines.</summary>
/// <remarks>On a level baseline only the square counts, so too high and too low are two hypotheses that may both fit.</remarks>
/// <param name="Sign">+1 for a height that is booked too high, −1 for one too low.</param>
internal sealed record HeightHypothesis(BlunderKind? Kind, int Subject, int Sign, Pattern Slope, Pattern Curvature, double Penalty)
    : Hypothesis(Kind, Subject)
{
    private const double SmallestM = 0.002;
    private const double LargestM = 2;

    /// <summary>Each size that is tried is this many times the one before.</summary>
    private const double Step = 1.01;

    public override Evidence? Test(LineModel model)
    {
        var (slopeMisfit, curvatureMisfit) = (model.Misfit(Slope), model.Misfit(Curvature));
        var slopeSlope = model.Information(Slope, Slope);
        var slopeCurvature = model.Information(Slope, Curvature);
        var curvatureCurvature = model.Information(Curvature, Curvature);
        var (bestM, bestGain) = (0.0, 0.0);
        for (var sizeM = Sign * SmallestM; Math.Abs(sizeM) <= LargestM; sizeM *= Step)
        {
            var misfit = sizeM * (slopeMisfit + sizeM * curvatureMisfit);
            var information = sizeM * sizeM * (slopeSlope + 2 * sizeM * slopeCurvature + sizeM * sizeM * curvatureCurvature);
            var gain = 2 * misfit - information;
            if (gain > bestGain)
                (bestM, bestGain) = (sizeM, gain);
        }

        if (bestM == 0)
            return null;
        return new(this, bestM, Slope.Plus(Curvature.Times(bestM)).Times(bestM), bestGain, Penalty);
    }
}
