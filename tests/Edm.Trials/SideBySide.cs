using System.Diagnostics;
using System.Text;
using Edm.Core.Sessions;
using Edm.Core.Simulation;
using Edm.Formats;
using Microsoft.Data.Sqlite;

namespace Edm.Trials;

/// <summary>This release against another, through their commands and HTTP alone. The two take turns, so that a busy moment slows both.</summary>
/// <param name="ourLab">Like <paramref name="theirLab"/>, it has accounts and nothing else. Each run takes a copy.</param>
internal sealed class SideBySide(ProcessLab ourLab, ProcessLab theirLab)
{
    private const int Burst = 400;
    private const int Runs = 5;

    /// <summary>How long a lab is left alone after the drill, before its memory is read again.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(5);

    /// <summary>The command's own output folder, since the copy beside the trials is not compiled ahead of time.</summary>
    private static readonly string ThisCommand = Checkout.File("apps", "Edm.Cli", "bin", Configuration, "net10.0", "edm.dll");

    public static string[] Rows { get; } = ["burst", "start", "pillars", "memory"];

    private static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Parent?.Name ?? "Release";

    public static async Task RunAsync(string otherCommand, string[] rows)
    {
        await using var ours = new ProcessLab { Launcher = LauncherOf(ThisCommand) };
        await using var theirs = new ProcessLab { Launcher = LauncherOf(otherCommand) };
        await Task.WhenAll(ours.AddAccountsByCommandAsync(), theirs.AddAccountsByCommandAsync());
        await new SideBySide(ours, theirs).CompareAsync(rows);
    }

    private async Task CompareAsync(string[] rows)
    {
        if (rows.Contains("burst"))
        {
            var (ours, theirs) = await InTurnAsync(Runs, BurstAsync);
            Figures.AtLeast(2.5, $"{Burst} sessions on a lab that has just started, computed", ours.Value, theirs.Value, "a second");
            PrintProcessorTime(ours, theirs);
            var bare = BareCommitsPerSecond();
            Console.WriteLine($"  As a share of SQLite's {bare:F0} bare commits a second: {ours.Value / bare:P1} against {theirs.Value / bare:P1}");
        }

        if (rows.Contains("start"))
            await CompareTimesAsync(0.6, "From edm serve to the first certificate", FirstCertificateAsync);
        if (rows.Contains("pillars"))
            await CompareTimesAsync(0.1, "edm calibrate, verifying 200 pillars both ways", VerifyAsync);
        if (rows.Contains("memory"))
        {
            var (ours, theirs) = await InTurnAsync(runs: 3, DrillAsync);
            Figures.AtMost(1, "Resident memory as a drill of 300 sessions ends", ours.Value, theirs.Value, "MB");
            Figures.AtMost(1, $"The same {Rest.TotalSeconds} s later", ours.Later, theirs.Later, "MB");
        }
    }

    private static async Task<Measured> BurstAsync(ProcessLab empty)
    {
        var jobs = Enumerable.Range(0, Burst).Select(number =>
            Job.Simulated($"NEW-{number}", vary: scenario => scenario with { Baseline = Simulator.Baseline with { Name = $"Baseline {number}" } }))
            .Select(job => job with { SessionFile = Encoding.UTF8.GetBytes(EdmJson.Serialize(job.Session)) })
            .ToList();
        await using var lab = CopyOf(empty);
        var process = lab.Add(null);
        await process.StartAsync();
        var before = process.Daemon.ProcessorTime;
        var elapsedMs = await Figures.MillisecondsAsync(async () =>
        {
            await Parallel.ForEachAsync(jobs, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (job, _) => await lab.Technician.SubmitAsync(job));
            await OftenUntilAsync(() => Task.FromResult(ComputedIn(lab) == Burst));
        });
        return new(Burst * 1000 / elapsedMs, process.Daemon.ProcessorTime - before);
    }

    private static async Task<Measured> FirstCertificateAsync(ProcessLab empty)
    {
        await using var lab = CopyOf(empty);
        var (process, job) = (lab.Add(null), Job.Simulated());
        var elapsedMs = await Figures.MillisecondsAsync(async () =>
        {
            await process.Daemon.StartAsync(() => Task.FromResult(true));
            await OftenUntilAsync(() => process.AnswersAsync("/health/ready"));
            var session = $"sessions/{await lab.Technician.SubmitAsync(job)}";
            await OftenUntilAsync(async () => (await lab.Technician.GetAsync(session)).Text("status") == "computed");
            await lab.Signatory.PostAsync($"{session}/approval", new { comment = "Benchmark" });
            await OftenUntilAsync(async () => (await lab.Technician.GetAsync(session)).Text("status") == "certified");
            await lab.Technician.DownloadAsync($"certificates/{(await lab.Technician.GetAsync(session)).Text("certificateNumber")}/pdf");
        });
        return new(elapsedMs / 1000, process.Daemon.ProcessorTime);
    }

    private static async Task<Measured> VerifyAsync(ProcessLab empty)
    {
        using var folder = new ScratchFolder();
        var job = Job.Simulated(
            method: Method.UnknownBaseline, vary: scenario => scenario with { Baseline = Simulator.BaselineOf(200), VerifiesBaseline = true, Repeats = 1 });
        folder.Write("readings.csv", Encoding.UTF8.GetString(job.Readings ?? []));
        var session = folder.Write("session.json", EdmJson.Serialize(job.Session with { Observations = "readings.csv" }));
        var elapsedMs = await Figures.MillisecondsAsync(async () =>
        {
            if (await Command.RunAsync(empty.Launcher[0], [.. empty.Launcher[1..], "calibrate", session, "--json"]) is { ExitCode: not 0 } failed)
                throw new InvalidOperationException(failed.Error + failed.Output);
        });
        return new(elapsedMs / 1000, null);
    }

    private static async Task<Measured> DrillAsync(ProcessLab empty)
    {
        await using var lab = CopyOf(empty);
        var process = lab.Add(null);
        await process.StartAsync();
        await new Drill(lab, seed: 1, TimeSpan.FromMilliseconds(200), _ => { }) { ServesCustomers = false }.RunAsync(sessions: 300, rounds: 2);
        var atEndMb = process.Daemon.ResidentBytes / 1e6;
        await Task.Delay(Rest);
        return new(atEndMb, null, process.Daemon.ResidentBytes / 1e6);
    }

    private static ProcessLab CopyOf(ProcessLab empty)
    {
        var lab = new ProcessLab { Launcher = empty.Launcher };
        lab.CopyFrom(empty);
        return lab;
    }

    /// <summary>Read from the database, since asking for each session over HTTP would be a load of its own.</summary>
    private static long ComputedIn(TestLab lab)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(lab.Data, "edm.db")};Pooling=false");
        connection.Open();
        return (long)(Execute(connection, "SELECT count(*) FROM computations WHERE Status = 'Computed'") ?? 0L);
    }

    /// <summary>One small row in each transaction, on the same disk and as durably as the lab writes.</summary>
    private static double BareCommitsPerSecond()
    {
        const int Commits = 2000;
        using var folder = new ScratchFolder();
        using var connection = new SqliteConnection($"Data Source={folder.File("bare.db")};Pooling=false");
        connection.Open();
        Execute(connection, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE rows (value)");
        var clock = Stopwatch.StartNew();
        for (var commit = 0; commit < Commits; commit++)
            Execute(connection, "INSERT INTO rows VALUES (1)");
        return Commits / clock.Elapsed.TotalSeconds;
    }

    private static object? Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary><see cref="Wait"/> asks less and less often, which would round the times up.</summary>
    private static async Task OftenUntilAsync(Func<Task<bool>> done)
    {
        using var deadline = new CancellationTokenSource(Deadline.Step);
        while (!await done())
            await Task.Delay(25, deadline.Token);
    }

    private static string[] LauncherOf(string command) =>
        command.EndsWith(".dll", StringComparison.Ordinal) ? ["dotnet", Path.GetFullPath(command)] : [Path.GetFullPath(command)];

    private static void PrintProcessorTime(Measured ours, Measured theirs)
    {
        if (ours.ProcessorTime is { } spent)
            Console.WriteLine($"  The lab's processor time: {spent.TotalSeconds:F1} against {theirs.ProcessorTime?.TotalSeconds:F1} s");
    }

    private async Task CompareTimesAsync(double target, string what, Func<ProcessLab, Task<Measured>> measure)
    {
        var (ours, theirs) = await InTurnAsync(Runs, measure);
        Figures.AtMost(target, what, ours.Value, theirs.Value, "s");
        PrintProcessorTime(ours, theirs);
    }

    /// <returns>The median run of each release.</returns>
    private async Task<(Measured Ours, Measured Theirs)> InTurnAsync(int runs, Func<ProcessLab, Task<Measured>> measure)
    {
        List<Measured> ours = [], theirs = [];
        for (var run = 0; run < runs; run++)
        {
            theirs.Add(await measure(theirLab));
            ours.Add(await measure(ourLab));
        }

        return (ours.OrderBy(run => run.Value).ElementAt(runs / 2), theirs.OrderBy(run => run.Value).ElementAt(runs / 2));
    }

    private sealed record Measured(double Value, TimeSpan? ProcessorTime, double Later = 0);
}
