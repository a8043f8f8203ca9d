using Edm.Core.Adjustment;
using Edm.Core.Atmosphere;
using Edm.Core.Checks;
using Edm.Core.Results;
using Edm.Core.Sessions;

namespace Edm.Core.Baselines;

/// <summary>A line after its reduction.</summary>
/// <param name="Result">All of its result that comes before the adjustment.</param>
/// <param name="PpmPerUnit">What an error of one unit in each sensor adds to it.</param>
internal sealed record Line(int From, int To, LineResult Result, SensorValues PpmPerUnit)
{
    public double Km => Result.ReducedDistanceM / 1000;

    public required IReadOnlyList<BaselineReading> Readings { get; init; }

    /// <summary>
    /// The first velocity correction that its booked weather calls for, whoever applied it; null where that is not known.
    /// </summary>
    public double? WeatherPpm { get; init; }

    public Line ShortenedBy(double mm) => this with { Result = Result with { ReducedDistanceM = Result.ReducedDistanceM - mm / 1000 } };
}

/// <summary>A session on a baseline, checked and reduced to lines.</summary>
/// <param name="HasPrecision">Whether a precision or stated accuracy was given. If not, the lines have equal weights.</param>
internal sealed record BaselineSurvey(Session Session, Site Site, IReadOnlyList<Line> Lines, bool HasPrecision)
{
    private const int MostReadings = 1_000_000;
    private static readonly MmPpm EqualWeights = new(Mm: 1);

    public Conditions? Conditions { get; private init; }

    public InstrumentSettings? Settings { get; private init; }

    public bool HasHumidity { get; private init; }

    /// <summary>The mean first velocity correction that the booked weather calls for, where that is known.</summary>
    public double? WeatherPpm { get; private init; }

    /// <summary>What the sensors' corrections would have added, where the instrument applied the weather.</summary>
    public double UnappliedPpm { get; private init; }

    /// <summary>The pillars that were observed, in order along the line.</summary>
    public List<int> ObservedPillars() => [.. Lines.Select(line => line.From).Union(Lines.Select(line => line.To)).Order()];

    public static BaselineSurvey? From(Session session, Readings file, Diagnostics diagnostics)
    {
        var site = Site.From(session, diagnostics);
        var weather = WeatherCorrection.From(session, diagnostics);
        CheckCyclicOrders(session, diagnostics);
        if (file.Baseline.Count > MostReadings)
        {
            diagnostics.RefuseReadings("too-large", $"There are {file.Baseline.Count} readings; the most is {MostReadings}.");
            return null;
        }

        var edited = ReadingEdits.Apply(session, file.Baseline, diagnostics);
        var readings = DistanceChecks.Measured(
            edited, Columns.SlopeDistance, reading => (reading.Row, reading.SlopeDistanceM), diagnostics);
        if (readings.Count == 0)
            diagnostics.RefuseReadings("too-few-readings", "There is no distance between two pillars to compute with.");
        var heightsHold = BookingChecks.Check(readings, session, diagnostics);
        if (site is null)
            return null;

        var booked = BookedLine.Group(readings, site, diagnostics);
        var errors = diagnostics.ErrorCount;
        BookingChecks.CheckObservedPillars(booked, site, session.Method, diagnostics);
        if (heightsHold && diagnostics.ErrorCount == errors)
            site = PillarHeights.Apply(site, booked, diagnostics);
        if (heightsHold && diagnostics.ErrorCount == errors)
            MisfitCheck.Check(booked, site, diagnostics);
        if (heightsHold && diagnostics.ErrorCount == errors)
            SlipCheck.Check(booked, site, session, diagnostics);
        if (weather is null || diagnostics.HasErrors)
            return null;

        if (session.Method is Method.UnknownBaseline or Method.IsoFull)
            site = PillarOffsets.Apply(site, booked, diagnostics);
        var precision = session.Precision ?? session.Instrument.StatedAccuracy;
        var outliers = new List<int>();
        var survey = new BaselineSurvey(
            session, site, [.. booked.Select(line => Reduce(line, session, site, weather, precision, outliers))], precision is not null)
        {
            Conditions = weather.Conditions(readings),
            Settings = RecordedSettings.Of(session, file, readings, diagnostics),
            HasHumidity = readings.TrueForAll(WeatherCorrection.HasHumidity),
            WeatherPpm = MeanWeatherPpm(booked, weather),
            UnappliedPpm = booked.Average(line => weather.UnappliedPpm(line.Readings[0])),
        };
        if (outliers.Count > 0)
        {
            diagnostics.Warn("outlier", $"A reading lies far from the others of its line: {Wording.Rows(outliers.Order())}. "
                + $"Check its distance and weather for a slipped digit, then correct or exclude it.");
        }

        WeatherChecks.WarnOfUnlikely(readings, site.HeightM, diagnostics);
        BookingChecks.WarnOfSettings(readings, weather.IsApplied, survey.WeatherPpm, diagnostics);
        return survey;
    }

    private static void CheckCyclicOrders(Session session, Diagnostics diagnostics)
    {
        if (session.CyclicOrders is not (CyclicOrders.First or CyclicOrders.Second))
            return;
        if (session.Method is Method.IsoFull or Method.IsoSimplified)
            diagnostics.Invalid("cyclicOrders", "The tests of ISO 17123-4 fit no cyclic terms. Leave this key out.");
        else if (session.Instrument.UnitLengthM is null)
            diagnostics.Missing("instrument.unitLengthM", "Cyclic terms need the unit length. Give it, or set cyclicOrders to 0.");
    }

    /// <summary>The lines' mean weather correction. Each counts by the square of its length, as it does in the fitted scale.</summary>
    private static double? MeanWeatherPpm(List<BookedLine> lines, WeatherCorrection weather)
    {
        var booked = lines.Select(line => line.Readings[0])
            .Where(reading => reading.Weather is { TemperatureC: not null, PressureHpa: not null }).ToList();
        static double Weight(BaselineReading reading) => reading.SlopeDistanceM * reading.SlopeDistanceM;
        return weather.IsAbsolute && booked.Count > 0
            ? booked.Sum(reading => Weight(reading) * weather.Ppm(reading)) / booked.Sum(Weight)
            : null;
    }

    private static Line Reduce(BookedLine line, Session session, Site site, WeatherCorrection weather, MmPpm? precision, List<int> outliers)
    {
        var count = line.Readings.Count;
        var reduced = new double[count];
        double displayed = 0, knownMm = 0, weatherMm = 0;
        for (var i = 0; i < count; i++)
        {
            var reading = line.Readings[i];
            var known = session.KnownCorrection?.SumMm(reading.SlopeDistanceM) ?? 0;
            var distance = reading.SlopeDistanceM + known / 1000;
            var velocity = weather.IsApplied ? 0 : weather.Ppm(reading) * distance / 1000;
            reduced[i] = site.Reduce(distance + velocity / 1000, line.From, line.To, reading);
            displayed += reading.SlopeDistanceM;
            knownMm += known;
            weatherMm += velocity;
        }

        (displayed, knownMm, weatherMm) = (displayed / count, knownMm / count, weatherMm / count);
        var (mean, median) = count == 1 ? (reduced[0], reduced[0]) : (reduced.Average(), Quantiles.Median(reduced));
        var stdDev = (precision ?? EqualWeights).QuadratureMm(displayed);
        var outlierMm = precision is null ? 15 : Math.Max(3, 5 * stdDev);
        for (var i = 0; i < count; i++)
        {
            if (Math.Abs(reduced[i] - median) * 1000 > outlierMm)
                outliers.Add(line.Readings[i].Row);
        }

        var result = new LineResult(site.Pillars[line.From].Name, site.Pillars[line.To].Name, mean, 0, 0, Flagged: false)
        {
            ReadingCount = count,
            FirstRow = line.Readings[0].Row,
            SlopeDistanceM = displayed,
            KnownCorrectionMm = knownMm,
            AtmosphereCorrectionMm = weatherMm,
            GeometricCorrectionMm = (mean - displayed) * 1000 - knownMm - weatherMm,
            ReferenceDistanceM = site.CertifiedM(line.From, line.To) ?? 0,
            StdDevMm = stdDev,
        };
        var first = line.Readings[0];
        var knowsWeather = weather.IsAbsolute && first.Weather is { TemperatureC: not null, PressureHpa: not null };
        return new(line.From, line.To, result, weather.Sensitivities(first))
        {
            Readings = line.Readings,
            WeatherPpm = knowsWeather ? weather.Ppm(first) : null,
        };
    }
}
