using Edm.Core.Adjustment;
using Edm.Core.Checks;
using Edm.Core.Sessions;

namespace Edm.Core.Baselines;

/// <summary>
/// Refuses a slip in the decimals of a reading, which is too small for <see cref="MisfitCheck"/> and too large for scatter.
/// </summary>
internal static class SlipCheck
{
    public const string Code = "slipped-digit";

    private const double LeastSlipM = 0.05;
    private const double FitsM = 0.01;
    private const int FewestRepeats = 3;
    private const int FewestLines = 5;
    private const int MostSampled = 60;

    /// <summary>The readings are not yet corrected for the weather, which may differ between them by this much.</summary>
    private const double WeatherShare = 20e-6;

    public static void Check(List<BookedLine> booked, Site site, Session session, Diagnostics diagnostics)
    {
        var lines = booked.ConvertAll(line => Reduced.Of(line, site));
        var precision = session.Precision ?? session.Instrument.StatedAccuracy;
        var trend = session.Method == Method.KnownBaseline ? Trend(lines) : null;
        foreach (var line in lines)
        {
            var scatterM = (precision?.QuadratureMm(line.MiddleM) ?? 0) / 1000;
            var limitM = Math.Max(LeastSlipM, 10 * scatterM) + WeatherShare * line.MiddleM;
            var expectedM = trend?.Invoke(line);
            for (var i = 0; i < line.LengthsM.Length; i++)
            {
                var reading = line.Booked.Readings[i];
                var offTrend = expectedM is { } expected ? line.LengthsM[i] - expected : 0;
                var offRepeats = line.LengthsM[i] - line.MiddleM;
                var fitsTrend = expectedM is not null && Fits(offTrend, line.MiddleM);
                if (Math.Abs(offTrend) > limitM && IsWholeDecimetres(offTrend, line.MiddleM))
                    Refuse(reading, line, Math.Round(offTrend, 1), "what its certified length and the other lines give");
                else if (line.LengthsM.Length >= FewestRepeats && Math.Abs(offRepeats) > limitM && !fitsTrend)
                    Refuse(reading, line, offRepeats, "the middle one of its repeats");
            }
        }

        void Refuse(BaselineReading reading, Reduced line, double offM, string basis) => diagnostics.RefuseRow(
            Code, reading.Row, Columns.SlopeDistance,
            $"{reading.SlopeDistanceM} m on line {site.Name(line.Booked.From, line.Booked.To)} is {Math.Abs(offM):0.###} m "
            + $"{(offM > 0 ? "longer" : "shorter")} than {basis}. A digit may have slipped. Correct the booking or exclude it.");
    }

    public static bool IsWholeDecimetres(double offM, double lengthM) =>
        Math.Abs(offM) > LeastSlipM && Fits(offM - Math.Round(offM, 1), lengthM);

    private static bool Fits(double offM, double lengthM) => Math.Abs(offM) <= FitsM + WeatherShare * lengthM;

    /// <summary>
    /// What each line should read, by a constant and scale that a few bad lines cannot move (the median of the slopes between pairs);
    /// null unless three quarters of the lines fit them.
    /// </summary>
    private static Func<Reduced, double>? Trend(List<Reduced> lines)
    {
        var sample = lines.Where((_, i) => i % (lines.Count / MostSampled + 1) == 0).ToList();
        var slopes = sample.SelectMany(a => sample.Where(b => b.CertifiedM > a.CertifiedM + DistanceChecks.MisfitM)
            .Select(b => (b.MiddleM - a.MiddleM) / (b.CertifiedM - a.CertifiedM))).ToList();
        if (lines.Count < FewestLines || slopes.Count == 0)
            return null;

        var slope = Quantiles.Median(slopes);
        var constantM = Quantiles.Median(lines.Select(line => line.MiddleM - slope * line.CertifiedM));
        double Expected(Reduced line) => constantM + slope * line.CertifiedM;
        var fitting = lines.Count(line => Fits(line.MiddleM - Expected(line), line.MiddleM));
        return fitting >= 0.75 * lines.Count ? Expected : null;
    }

    /// <param name="MiddleM">The median of its readings; the upper of two, so that it is itself a reading.</param>
    private sealed record Reduced(BookedLine Booked, double[] LengthsM, double MiddleM, double CertifiedM)
    {
        public static Reduced Of(BookedLine line, Site site)
        {
            var lengths = new double[line.Readings.Count];
            for (var i = 0; i < lengths.Length; i++)
                lengths[i] = site.Reduce(line.Readings[i].SlopeDistanceM, line.From, line.To, line.Readings[i]);
            double[] sorted = [.. lengths];
            Array.Sort(sorted);
            return new(line, lengths, sorted[sorted.Length / 2], site.CertifiedM(line.From, line.To) ?? 0);
        }
    }
}
