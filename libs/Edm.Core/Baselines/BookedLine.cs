using Edm.Core.Checks;
using Edm.Core.Sessions;

namespace Edm.Core.Baselines;

/// <summary>The readings from one pillar to another.</summary>
internal sealed record BookedLine(int From, int To, List<BaselineReading> Readings)
{
    /// <summary>The two pillars, whichever the instrument stood on.</summary>
    public (int Near, int Far) Pair => (Math.Min(From, To), Math.Max(From, To));

    /// <summary>Sorts the readings into lines, in order of first appearance, refusing any that names no two pillars of the site.</summary>
    public static List<BookedLine> Group(IEnumerable<BaselineReading> readings, Site site, Diagnostics diagnostics)
    {
        var lines = new List<BookedLine>();
        var byPillars = new BookedLine?[site.Pillars.Count, site.Pillars.Count];
        var names = Wording.List(site.Pillars.Select(pillar => pillar.Name));
        int? Find(int row, string column, string name)
        {
            var index = site.Find(name);
            if (index is null)
            {
                diagnostics.RefuseRow(
                    "unknown-pillar", row, column, $"Baseline {site.Baseline.Name} has no pillar \"{name}\". Its pillars are {names}.");
            }

            return index;
        }

        foreach (var reading in readings)
        {
            var start = Find(reading.Row, Columns.From, reading.From);
            var end = Find(reading.Row, Columns.To, reading.To);
            if (start is not { } from || end is not { } to)
                continue;
            if (from == to)
            {
                diagnostics.RefuseRow(
                    "invalid-reading", reading.Row, Columns.To, $"The line starts and ends at pillar {reading.To}. Correct one end.");
                continue;
            }

            if (byPillars[from, to] is not { } line)
            {
                byPillars[from, to] = line = new(from, to, new(capacity: 1));
                lines.Add(line);
            }

            line.Readings.Add(reading);
        }

        return lines;
    }
}
