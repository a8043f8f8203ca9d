using System.Text;
using Edm.Core;
using Edm.Core.Results;
using Edm.Core.Sessions;
using Edm.Core.Simulation;
using Edm.Documents.Pdf;
using Edm.Formats;
using Edm.Formats.Observations;
using Edm.Intake.Sessions;
using Edm.Intake.Uploads;
using Edm.Lab.Sessions;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Reporting.Certificates;
using Microsoft.Extensions.DependencyInjection;

namespace Edm.Cli.Lab;

/// <summary>Does ahead what the first session would wait for, mostly by means of a simulated one. It stores nothing.</summary>
/// <remarks>A lab starts on one processor. This uses another meanwhile.</remarks>
internal static class Preloading
{
    /// <summary>Not where there are several processes, whose writes a rehearsal would hold up.</summary>
    public static bool Helps(LabOptions options) => Environment.ProcessorCount > 1 && !options.UsesPostgres;

    /// <summary>What needs no database. The model comes first, as the start waits for it. EF keeps it for the whole process.</summary>
    public static async Task BuildModelAndDrawAsync(LabOptions options)
    {
        await using (var services = LabServices.Open(options))
            _ = services.GetRequiredService<LabDb>().Model;
        ComputeAndDraw();
    }

    public static async Task PrepareKeyAsync(IServiceProvider services, CancellationToken cancellation)
    {
        await using var scope = services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<LabIdentity>().PrepareKeyAsync(cancellation);
    }

    private static void ComputeAndDraw()
    {
        var (sessionFile, readingsFile) = Files();
        var (session, readings) = SessionCommands.Read(sessionFile, readingsFile);
        var computed = Calibrator.Calibrate(session, readings ?? new("")).OrThrow();
        var stored = EdmJson.Deserialize<CalibrationResult>(EdmJson.Serialize(computed));
        CertificateDocuments.Draft(new("", session.ObservedOn, new(), session, stored));
    }

    /// <summary>A submission that is undone. Most of a first one goes into translating its queries.</summary>
    /// <remarks>Its failure means nothing: the lab's registers may contradict the simulation.</remarks>
    public static async Task RehearseSubmissionAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var (sessionFile, readingsFile) = Files();
        await using var scope = services.CreateAsyncScope();
        var writer = scope.ServiceProvider.GetRequiredService<Writer>();
        var life = scope.ServiceProvider.GetRequiredService<SessionLife>();
        await writer.RehearseAsync(() => life.SubmitAsync(sessionFile, readingsFile, null, Actor.System, cancellation), cancellation);
    }

    private static (Upload Session, Upload Readings) Files()
    {
        var (session, readings) = Simulator.Simulate(new(Method.KnownBaseline));
        return (
            new("session.json", Encoding.UTF8.GetBytes(EdmJson.Serialize(session))),
            new(readings.File, Encoding.UTF8.GetBytes(ReadingsWriter.ToCsv(readings))));
    }
}
