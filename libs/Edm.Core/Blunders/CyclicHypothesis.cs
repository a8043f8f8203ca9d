using Edm.Core.Adjustment;

namespace Edm.Core.Blunders;

/// <summary>A cyclic error of one order. It is no blunder, but competes with them to explain the misfit.</summary>
/// <remarks>
/// Were the orders that <c>auto</c> chose taken for granted, a wrong line at a rare phase could hide in the very terms that it caused.
/// </remarks>
internal sealed record CyclicHypothesis(int Order, Pattern Sine, Pattern Cosine) : Hypothesis(Kind: null, Order)
{
    /// <summary>χ²(2) at 95 %.</summary>
    private const double Penalty = 5.99;

    public override Evidence? Test(LineModel model)
    {
        var (sinSin, sinCos, cosCos) = (model.Information(Sine, Sine), model.Information(Sine, Cosine), model.Information(Cosine, Cosine));
        var determinant = sinSin * cosCos - sinCos * sinCos;
        if (model.DegreesOfFreedom < 3 || !(determinant > 1e-9 * Math.Pow(sinSin + cosCos, 2)))
            return null;

        var (sinMisfit, cosMisfit) = (model.Misfit(Sine), model.Misfit(Cosine));
        var sinMm = (cosCos * sinMisfit - sinCos * cosMisfit) / determinant;
        var cosMm = (sinSin * cosMisfit - sinCos * sinMisfit) / determinant;
        var effect = Sine.Times(sinMm).Plus(Cosine.Times(cosMm));
        return new(this, double.Hypot(sinMm, cosMm), effect, sinMm * sinMisfit + cosMm * cosMisfit, Penalty) { Unknowns = [Sine, Cosine] };
    }
}
