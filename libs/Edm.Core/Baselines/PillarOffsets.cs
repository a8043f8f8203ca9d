using Edm.Core.Adjustment;
using Edm.Core.Checks;

namespace Edm.Core.Baselines;

/// <summary>The pillars' offsets from the line, from horizontal directions.</summary>
/// <remarks>
/// direction = orientation of the station + asin(Δoffset/length), modulo 180°, by least squares with the end pillars held.
/// </remarks>
internal static class PillarOffsets
{
    private const double PointingRad = 2 / 206_264.8;
    private const double CentringM = 0.0003;

    /// <summary>A misfit or change of an offset beyond this is no measuring error.</summary>
    private const double ToleranceM = 0.01;

    /// <summary>The site with the offsets that the directions give; unchanged where there are none or they cannot be used.</summary>
    public static Site Apply(Site site, List<BookedLine> lines, Diagnostics diagnostics)
    {
        var pointings = lines.Select(line => Pointing.Of(line, site)).OfType<Pointing>().ToList();

        // An instrument without a circle writes the same direction on every line.
        if (pointings.TrueForAll(pointing => Math.Abs(Fold(pointing.Rad - pointings[0].Rad)) < 1e-9))
            return site;

        var observed = lines.Select(line => line.From).Union(lines.Select(line => line.To)).Order().ToList();
        var free = observed[1..^1];
        var offsets = site.OffsetsM.ToArray();
        if (free.Count == 0 || Adjust(pointings, free, offsets) is not { } fit)
        {
            diagnostics.Note("The horizontal directions do not determine every offset, so the baseline's own offsets are used.");
            return site;
        }

        var worst = Enumerable.Range(0, pointings.Count).MaxBy(i => Math.Abs(fit.StandardizedResiduals[i]));
        var misfitM = Math.Abs(fit.Residuals[worst]) * pointings[worst].LengthM;
        var fits = misfitM <= ToleranceM + 10 * PointingRad * pointings[worst].LengthM;
        if (!fits || offsets.Any(offset => Math.Abs(offset) > 100))
        {
            diagnostics.Warn("directions-misfit", $"The horizontal directions disagree, most of all in row {pointings[worst].Row}, so the "
                + $"baseline's own offsets are used. "
                + $"Check that they are in decimal degrees, and that the circle was not turned at a station.");
            return site;
        }

        diagnostics.Note("The pillars' offsets come from the horizontal directions.");
        var changed = free.Where(index => Math.Abs(offsets[index] - site.Pillars[index].OffsetM ?? 0) > ToleranceM)
            .Select(index => Invariant($"{site.Pillars[index].Name} ({offsets[index]:0.000} m against {site.OffsetsM[index]:0.000} m)"))
            .ToList();
        if (changed.Count > 0)
        {
            diagnostics.Warn("offset-changed",
                $"The directions give other offsets than the baseline lists, at pillar {Wording.List(changed)}. Check for movement.");
        }

        return site with { OffsetsM = offsets };
    }

    /// <summary>
    /// Improves the offsets in place. The model is so nearly linear that one round settles it, or three for large offsets.
    /// </summary>
    private static LeastSquaresFit? Adjust(List<Pointing> pointings, List<int> free, double[] offsets)
    {
        var stations = pointings.DistinctBy(pointing => pointing.From).ToList();
        var stationOf = stations.Index().ToDictionary(station => station.Item.From, station => station.Index);
        double[] stdDevs = [.. pointings.Select(pointing => double.Hypot(PointingRad, CentringM / pointing.LengthM))];
        LeastSquaresFit? fit = null;
        for (var round = 0; round < 3; round++)
        {
            var design = new DesignMatrix(pointings.Count, free.Count + stations.Count);
            var misclosures = new double[pointings.Count];
            for (var i = 0; i < pointings.Count; i++)
            {
                var pointing = pointings[i];
                var station = stationOf[pointing.From];
                misclosures[i] = Fold(pointing.Orientation(offsets) - stations[station].Orientation(offsets));
                design.Set(i, free.Count + station, 1);
                var slope = 1 / (pointing.SignedLengthM * Math.Cos(pointing.Angle(offsets)));
                var (from, to) = (free.IndexOf(pointing.From), free.IndexOf(pointing.To));
                if (to >= 0)
                    design.Set(i, to, slope);
                if (from >= 0)
                    design.Set(i, from, -slope);
            }

            fit = LeastSquares.Fit(design, misclosures, stdDevs);
            if (fit is null)
                return null;
            foreach (var (column, pillar) in free.Index())
                offsets[pillar] += fit.Solution[column];
            if (fit.Solution.Take(free.Count).Max(Math.Abs) < 0.005 * pointings.Min(pointing => pointing.LengthM))
                break;
        }

        return fit;
    }

    /// <summary>An angle brought within ±90°, which makes both faces and both senses of the line alike.</summary>
    private static double Fold(double rad) => Math.IEEERemainder(rad, Math.PI);

    private sealed record Pointing(int Row, int From, int To, double Rad, double LengthM)
    {
        public double SignedLengthM => To > From ? LengthM : -LengthM;

        public static Pointing? Of(BookedLine line, Site site)
        {
            var pointed = line.Readings.FindAll(reading => reading.DirectionDeg is not null);
            if (pointed is not [var first, ..])
                return null;
            var start = double.DegreesToRadians(first.DirectionDeg.GetValueOrDefault());
            var mean = start + pointed.Average(reading => Fold(double.DegreesToRadians(reading.DirectionDeg.GetValueOrDefault()) - start));
            var along = site.Reduce(first.SlopeDistanceM, line.From, line.To, first);
            return new(first.Row, line.From, line.To, mean, double.Hypot(along, site.OffsetsM[line.To] - site.OffsetsM[line.From]));
        }

        public double Angle(double[] offsets) => Math.Asin(Math.Clamp((offsets[To] - offsets[From]) / SignedLengthM, -0.9, 0.9));

        public double Orientation(double[] offsets) => Rad - Angle(offsets);
    }
}
