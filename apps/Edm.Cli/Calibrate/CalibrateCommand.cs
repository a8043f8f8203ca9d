using System.CommandLine;
using Edm.Core;
using Edm.Core.Results;
using Edm.Core.Sessions;
using Edm.Formats.Json;
using Edm.Formats.Reports;
using Edm.Formats.Sessions;

namespace Edm.Cli.Calibrate;

/// <summary><c>edm calibrate</c>: computes session files, with no server and no database.</summary>
internal static class CalibrateCommand
{
    public static Command Create()
    {
        var sessions = new Argument<string[]>("SESSION.json")
        {
            Description = "Session files, each naming its readings file.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print one line of JSON for each session, in order." };
        var pdf = new Option<string>("--pdf") { Description = "Also write a PDF report, marked as not a certificate.", HelpName = "FILE" };
        var command = new Command("calibrate", "Compute the corrections and uncertainties of calibration sessions.")
        {
            sessions, json, pdf,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(sessions), parsed.GetValue(json), parsed.GetValue(pdf)));
        return command;
    }

    private static int Run(string[] paths, bool asJson, string? pdfPath)
    {
        Usage.RefuseUnknownOptions(paths);
        if (pdfPath is not null)
            ReportFile.CheckPath(pdfPath);
        if (asJson)
            _ = Task.Run(ResultJson.Prepare);

        List<(Session, CalibrationResult)> computed = [];
        foreach (var path in paths)
        {
            var loaded = SessionFiles.Load(path);
            var outcome = loaded.IsRefused ? new(loaded.Errors) : Compute(loaded.Value);
            if (loaded.IsRefused || outcome.IsRefused)
            {
                PrintErrors(path, outcome.Errors, asJson);
                continue;
            }

            if (asJson)
                PrintLine(ResultJson.WriteBytes(loaded.Value, outcome.Value));
            else
                Console.Out.Write(Heading(path, paths.Length, computed.Count) + ReportText.Write(loaded.Value.Session, outcome.Value));
            computed.Add((loaded.Value.Session, outcome.Value));
        }

        if (pdfPath is not null)
            ReportFile.Write(pdfPath, computed, refused: paths.Length - computed.Count);
        return computed.Count == paths.Length ? ExitStatus.Done : ExitStatus.Refused;
    }

    private static Outcome<CalibrationResult> Compute(LoadedSession input) =>
        input.Session.Method == Method.Combined
            ? Calibrator.Combine(input.Session, input.Parts)
            : Calibrator.Calibrate(input.Session, input.Readings);

    private static void PrintLine(ReadOnlyMemory<byte> ascii)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(ascii.Span);
        Console.Out.WriteLine();
    }

    /// <summary>Names the file above its report, where there are several.</summary>
    private static string Heading(string path, int total, int printed)
    {
        if (total == 1)
            return "";
        var blankLine = printed > 0 ? "\n" : "";
        return $"{blankLine}==> {PlainText.OneLine(path)} <==\n";
    }

    private static void PrintErrors(string path, IReadOnlyList<InputError> errors, bool asJson)
    {
        // The computation knows a session's keys, but not the name of its file.
        List<InputError> placed = [.. errors.Select(error => error with { File = error.File ?? path })];
        if (asJson)
            Console.Out.WriteLine(ResultJson.Write(placed));
        foreach (var error in placed)
            Console.Error.WriteLine(PlainText.OneLine(error.ToString()));
    }
}
