using Edm.Core.Sessions;
using Edm.Formats.Pillars;
using Edm.Formats.Tables;
using Edm.Formats.Tables.Headers;
using Edm.Formats.Tables.Sources;
using Edm.Formats.Text;
using Edm.Formats.Values;
using static Edm.Formats.Tables.ReadingColumns;

namespace Edm.Formats.Observations;

/// <summary>Baseline readings from a table: one reading a row, or one line a row as on a booking sheet.</summary>
internal sealed class BaselineSheet(Session session, ReadReport report)
{
    private static readonly TableLayout Layout = new(
    [
        From, To, SlopeDistance, HorizontalDistance, InstrumentHeight, TargetHeight, Direction, Zenith, HeightDifference,
        AppliedPpm, PrismConstant, .. WeatherColumns,
    ])
    {
        MayBeMatrix = true,
    };

    private readonly PillarNames pillars = new(session, report);
    private readonly Dictionary<Column, Booked> above = [];
    private readonly Dictionary<Column, int> firstMissing = [];
    private readonly List<BaselineReading> readings = [];
    private bool hasFarEnd;

    // The line in hand, named as the file names it. The session's spelling is used only in the readings, so that it decides nothing.
    private string? from;
    private string? to;
    private double? lastOfLineM;

    public List<BaselineReading> Read(TableFile file)
    {
        var tables = file.OpenAll(Layout);
        var lines = new SheetLines(tables, file);
        foreach (var table in tables)
        {
            CheckFarEnd(table.Header);
            hasFarEnd = Array.Exists([FarTemperature, FarPressure, FarHumidity, FarWetBulb], table.Header.Has);
            (from, to, lastOfLineM) = (null, null, null);
            foreach (var row in table.Rows())
            {
                if (Read(row, table.Header))
                    lines.Add(table, from, to);
            }
        }

        // A height that is left out would be taken as none at all.
        foreach (var (column, row) in firstMissing)
        {
            if (column.Quantity == Quantity.Length && above.ContainsKey(column))
                report.Error("missing-value", "This row has no height, though others have one. Fill it in.", row, column.Name);
        }

        if (readings.Max(reading => reading.Weather?.HumidityPercent) is > 0 and <= 1)
        {
            report.Error("ambiguous-unit", "No humidity is above 1, so these may be fractions, or reflector heights headed RH. "
                + "Give per cent, or head the column \"humidity (fraction)\" or \"HT\".", tables[0].Header.Row.Number, Humidity.Name);
        }

        CheckWeatherIsRead(tables[0].Header);
        return readings;
    }

    /// <summary>The computation would refuse every row for its missing weather, and not say that a column was passed over.</summary>
    private void CheckWeatherIsRead(Header header)
    {
        if (session.Atmosphere is null or AtmosphereModel.Applied || session.Corrections is { Count: > 0 })
            return;
        var unread = report.Warnings.Where(warning => warning.Code == "column-passed-over").Select(warning => warning.Message).ToList();
        foreach (var column in ((Column[])[Temperature, Pressure]).Where(column => unread.Count > 0 && !header.Has(column)))
        {
            var message = $"The session corrects for the weather, but no column is headed {column.Name}. {string.Join(' ', unread)}";
            report.Error("missing-weather", message, header.Row.Number, column.Name);
        }
    }

    /// <summary>Beside exactly two repeats, "Temp 2" may belong to the second repeat as well as to the far end.</summary>
    private void CheckFarEnd(Header header)
    {
        foreach (var cell in header.Cells)
        {
            if (!cell.Column.Name.EndsWith('2') || cell.HasCleanName || !cell.Text.Contains('2'))
                continue;
            if (header.Cells.Count(other => other.Column == SlopeDistance) == 2)
            {
                report.Error(
                    "ambiguous-column",
                    $"This could be the far end of the line, or the second repeat. For the far end, head it {cell.Column.Name}; "
                    + "for a repeat, give each reading a row of its own.",
                    header.Row.Number,
                    cell.Label);
            }

            report.Note($"{Words.Quote(cell.Text)} was read as the far end of the line.");
        }
    }

    /// <returns>Whether the row holds a reading.</returns>
    private bool Read(TableRow row, Header header)
    {
        var (bookedFrom, bookedTo) = (row.Text(From), row.Text(To));
        MoveTo(row.Station, bookedFrom, bookedTo);
        var distances = row.Repeats(SlopeDistance, lastOfLineM);
        var isRead = distances.Count > 0;
        var reading = new BaselineReading(row.Number, Spelt(from, row), Spelt(to, row), isRead ? distances[0].Value : 0)
        {
            Repeat = isRead ? distances[0].Repeat : 1,
            InstrumentHeightM = Carried(row, InstrumentHeight, isRead),
            TargetHeightM = Carried(row, TargetHeight, isRead),
            DirectionDeg = row.Value(Direction),
            ZenithDeg = header.Has(Zenith) ? ZenithIn(row, header) : null,
            HeightDifferenceM = row.Value(HeightDifference),
            HorizontalDistanceM = header.LookalikeIndex is { } index ? Unchecked(row.Source[index]) : null,
            AppliedPpm = row.Value(AppliedPpm),
            PrismConstantMm = row.Value(PrismConstant),
            Weather = WeatherAt(row, Temperature, Pressure, Humidity, WetBulb, isRead),
            FarWeather = hasFarEnd ? WeatherAt(row, FarTemperature, FarPressure, FarHumidity, FarWetBulb, isRead) : null,
        };
        if (!isRead)
        {
            report.PassOver(row.Number, row.Source.Text);
            return false;
        }

        if (from is null && !header.Has(From))
        {
            header.ReportMissing(From, report);
            report.StopOnErrors();
        }

        if (from is null || to is null)
            report.Error("missing-value", "The pillar is not named. Fill it in.", row.Number, (from is null ? From : To).Name);
        else if (bookedFrom is null && row.Station is not null)
            report.ListRow("The instrument's pillar was taken from above the row, or from the name of its sheet", row.Number, from);
        else if ((bookedFrom is null && header.Has(From)) || bookedTo is null)
            report.ListRow("An empty cell for a pillar was taken as unchanged from above", row.Number);

        foreach (var distance in distances)
            readings.Add(
                distance.Repeat == reading.Repeat ? reading : reading with { SlopeDistanceM = distance.Value, Repeat = distance.Repeat });
        report.Limit(readings.Count, Limits.MaxDistanceReadings, "readings", row.Number);
        lastOfLineM = distances[^1].Value;
        return true;
    }

    /// <summary>An empty pillar is unchanged, except that a new station needs its target named.</summary>
    private void MoveTo(StationAbove? station, string? bookedFrom, string? bookedTo)
    {
        var nextFrom = bookedFrom ?? (station is null ? from : station.Name);
        var isSameStation = PillarNames.AreSame(nextFrom, from);
        var nextTo = bookedTo ?? (isSameStation && station is null ? to : null);
        if (!isSameStation || !PillarNames.AreSame(nextTo, to))
            lastOfLineM = null;
        (from, to) = (nextFrom, nextTo);
    }

    /// <summary>A horizontal distance only serves as a check, so a fault in its cell refuses nothing.</summary>
    private static double? Unchecked(Cell cell) => NumberText.TryPlain(cell.Text.Replace(',', '.'), out var value) ? value : null;

    private string Spelt(string? pillar, TableRow row) => pillar is null ? "" : pillars.Resolve(pillar, row.Number);

    /// <summary>
    /// Most baselines have heights and need no angles, so angles with no unit are left out with a warning, and not refused.
    /// </summary>
    private double? ZenithIn(TableRow row, Header header)
    {
        if (row.LacksUnit(Zenith) && header.Cells.First(cell => cell.Column == Zenith) is { HasCleanName: false } column)
        {
            report.Warn(
                "column-passed-over",
                $"The column {Words.Quote(column.Text)} was not read, so the lines are taken as level unless the pillars have heights. "
                + $"As zenith angles, its values {ZenithAngles.WhyUnitIsNeeded}");
            return null;
        }

        // No baseline runs within 45° of the vertical, so such an angle is counted from the horizon.
        var angle = ZenithAngles.In(row);
        if (angle is not (> -45 and < 45 or > 315 and < 360) || angle == 0)
            return angle;
        report.Note("Vertical angles near 0° were taken as angles of elevation, and turned into zenith angles.");
        return Unit.WithoutNoise((450 - angle.Value) % 360);
    }

    private Weather? WeatherAt(TableRow row, Column temperature, Column pressure, Column humidity, Column wetBulb, bool isRead)
    {
        // Humidity and wet bulb are alternatives: a row that books one does not inherit the other.
        if (row.Raw(humidity) is not null)
            above.Remove(wetBulb);
        if (row.Raw(wetBulb) is not null)
            above.Remove(humidity);

        var (dry, hpa, percent, wet) = (
            Carried(row, temperature, isRead), Carried(row, pressure, isRead),
            Carried(row, humidity, isRead), Carried(row, wetBulb, isRead));
        return (dry ?? hpa ?? percent ?? wet) is null ? null : new(dry, hpa, percent, wet, wet is null ? null : row.Truth(WickFrozen));
    }

    /// <summary>An empty cell means unchanged. What was booked at the far end holds for that line alone.</summary>
    private double? Carried(TableRow row, Column column, bool isRead)
    {
        if (!row.IsBlank(column))
        {
            var value = row.Value(column);
            if (value is not null)
                Remember(column, value.Value);
            else if (isRead && row.Raw(column) is null && !report.HasErrors)
                firstMissing.TryAdd(column, row.Number);
            return value;
        }

        if (!isRead)
            return null;
        if (!above.TryGetValue(column, out var booked))
        {
            firstMissing.TryAdd(column, row.Number);
            return null;
        }

        if (column.Name.EndsWith('2') && !(PillarNames.AreSame(booked.From, from) && PillarNames.AreSame(booked.To, to)))
            return null;
        if (PillarNames.AreSame(booked.From, from) || booked.From is null)
            report.ListRow($"An empty {column.Name} was taken as unchanged from above", row.Number);
        else
            report.ListRow(
                $"An empty {column.Name} was taken from a row for another set-up; check that it had not changed",
                row.Number,
                warningCode: "value-carried-over");
        return booked.Value;
    }

    private void Remember(Column column, double value)
    {
        if (!above.TryGetValue(column, out var booked))
            above[column] = booked = new();
        (booked.Value, booked.From, booked.To) = (value, from, to);
    }

    private sealed class Booked
    {
        public double Value { get; set; }

        public string? From { get; set; }

        public string? To { get; set; }
    }
}
