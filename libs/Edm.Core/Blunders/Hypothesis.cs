using Edm.Core.Adjustment;
using Edm.Core.Results;
using MathNet.Numerics.Distributions;

namespace Edm.Core.Blunders;

/// <summary>One cause that a survey's misfit may have, and how to test for it.</summary>
/// <param name="Kind">The blunder; null for a property of the instrument, such as its scale or a cyclic error.</param>
/// <param name="Subject">The index of its line or pillar, or its cyclic order; else 0.</param>
internal abstract record Hypothesis(BlunderKind? Kind, int Subject)
{
    /// <summary>What the lines say of it; null where they cannot show it, or rule it out.</summary>
    public abstract Evidence? Test(LineModel model);

    /// <summary>The fall of χ² that each of so many tests must exceed for all together to give this share of false alarms.</summary>
    public static double CriticalGain(double falseAlarms, int tests) =>
        Math.Pow(Normal.InvCDF(0, 1, 1 - falseAlarms / (2 * Math.Max(1, tests))), 2);
}

/// <summary>The outcome of one test.</summary>
/// <param name="Size">The size of the blunder, as <see cref="BlunderKind"/> describes it.</param>
/// <param name="Effect">What a blunder of that size adds to the lines, in mm.</param>
/// <param name="Gain">By how much χ² falls when the blunder is allowed for.</param>
/// <param name="Penalty">The gain that chance alone may give, in view of the number of such tests.</param>
internal sealed record Evidence(Hypothesis Hypothesis, double Size, Pattern Effect, double Gain, double Penalty)
{
    /// <summary>Above 0 the blunder is significant, and of two blunders the one with the higher score is the likelier.</summary>
    public double Score => Gain - Penalty;

    /// <summary>The unknowns that a model gains in order to allow for it.</summary>
    public IReadOnlyList<Pattern> Unknowns { get => field ?? [Effect]; init; }
}

/// <summary>
/// A blunder that may have any size, such as a wrong line or a moved pillar. This is Baarda's w-test, with w² as the gain.
/// </summary>
internal sealed record FreeSizeHypothesis(BlunderKind? Kind, int Subject, Pattern Pattern, double Penalty) : Hypothesis(Kind, Subject)
{
    public override Evidence? Test(LineModel model)
    {
        if (model.Estimate(Pattern) is not var (size, stdDev) || size == 0)
            return null;

        var standardized = size / stdDev;
        return new(this, size, Pattern.Times(size), standardized * standardized, Penalty);
    }
}
