using System.Security.Claims;
using System.Text;
using System.Text.Json;
using Edm.Contracts;
using Edm.Core.Sessions;
using Edm.Formats;
using Edm.Formats.Sessions;
using Edm.Intake.Sessions;
using Edm.Intake.Uploads;
using Edm.Lab.Sessions;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Platform.Files;
using Edm.Portal.Accounts;
using Edm.Portal.Sessions;
using Edm.Portal.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

public sealed record SessionReceipt(Guid Id, SessionStatus Status);

/// <param name="Revision">Required once a session has been revised.</param>
/// <param name="AcknowledgedWarnings">The codes of the warnings that must be acknowledged.</param>
public sealed record ApprovalRequest(string? Comment = null, int? Revision = null, IReadOnlyList<string>? AcknowledgedWarnings = null)
{
    /// <summary>By the code of a caution: what the certificate prints beside it.</summary>
    public IReadOnlyDictionary<string, string?>? Explanations { get; init; }

    /// <summary>Must be true where the lab has made its API strict.</summary>
    public bool? Confirmed { get; init; }
}

public sealed record RejectionRequest(string Reason, int? Revision = null);

/// <param name="Revision">The revision that this one is made from.</param>
/// <param name="Session">A whole session document, which takes the registers' values anew.</param>
/// <param name="Reinstate">Rows whose exclusions and corrections are taken back.</param>
public sealed record RevisionRequest(
    int Revision,
    string Reason,
    IReadOnlyList<Exclusion>? Exclusions = null,
    IReadOnlyList<BookingCorrection>? Corrections = null,
    IReadOnlyList<int>? Reinstate = null,
    JsonElement? Session = null);

internal static class SessionRoutes
{
    public static void MapSessions(this IEndpointRouteBuilder api)
    {
        var sessions = api.MapGroup("/sessions").WithTags("Sessions");
        sessions.Post("", SubmitAsync).TakesParts("session", "observations?")
            .WithSummary("Submit a session; the answer comes once it is safely stored");
        sessions.Post("/preview", PreviewAsync).TakesParts("session", "observations")
            .WithSummary("Show how the readings would be read, keeping nothing");
        sessions.Get("", ListAsync).WithSummary("List or search sessions, newest first");
        sessions.Get("/{id:guid}", (Guid id, int? revision, SessionViews views, CancellationToken stop) =>
                views.GetAsync(id, revision, stop))
            .WithSummary("A session with its result");
        sessions.Get("/{id:guid}/observations", ObservationsAsync).ProducesFile("application/octet-stream")
            .WithSummary("The original readings file");
        sessions.Get("/{id:guid}/session-file", SessionFileAsync).ProducesFile("application/octet-stream")
            .WithSummary("The session file of a revision, as it came");
        sessions.Post("/{id:guid}/revisions", ReviseAsync).WithSummary("Exclude or correct readings, or describe the session anew");
        sessions.Post("/{id:guid}/replacement", ReplaceAsync).TakesParts("session", "observations")
            .WithSummary("Replace a wrong readings file, as a new revision");
        sessions.Post("/{id:guid}/discard", DiscardAsync).WithSummary("Set aside a session that is not wanted");
        sessions.Post("/{id:guid}/approval", ApproveAsync).OnlyFor(Role.Signatory)
            .WithSummary("Approve the result, which issues a certificate");
        sessions.Post("/{id:guid}/rejection", RejectAsync).OnlyFor(Role.Signatory).WithSummary("Reject the result");
    }

    private static async Task<Accepted<SessionReceipt>> SubmitAsync(
        HttpRequest request, [FromHeader(Name = "Idempotency-Key")] string? key,
        ClaimsPrincipal user, SessionLife life, CancellationToken stop)
    {
        var (session, observations) = await FilesAsync(request);
        return Received(await life.SubmitAsync(session, observations, key, user.Actor(), stop));
    }

    private static async Task<ReadingsPreview> PreviewAsync(
        HttpRequest request, int? fromRow, RegisteredPillars pillars, CancellationToken stop)
    {
        var (sessionFile, observations) = await FilesAsync(request);
        if (observations is null)
            return ReadingsPreview.Of(SessionCommands.Read(sessionFile, observations).Readings);
        var session = SessionReader.Read(sessionFile.Content, sessionFile.Name).OrThrow();
        return ReadingsPreview.Read(observations, await pillars.CompleteAsync(session, stop), fromRow ?? 0);
    }

    private static Task<Paged<SessionRow>> ListAsync(
        [AsParameters] PageQuery page, string? status, Guid? instrumentId, SessionViews views, CancellationToken stop) =>
        views.ListAsync(new() { Status = Fields.ParseEnum<SessionStatus>(status, "status"), InstrumentId = instrumentId }, page, stop);

    private static async Task<IResult> ObservationsAsync(
        Guid id, int? revision, SessionQueries sessions, FileStore files, CancellationToken stop)
    {
        var wanted = revision is { } number ? await sessions.RevisionAsync(id, number, stop) : await sessions.LatestAsync(id, stop);
        return await DownloadAsync(wanted.Frozen.Input.Observations, files, stop);
    }

    private static async Task<IResult> SessionFileAsync(
        Guid id, int? revision, SessionQueries sessions, FileStore files, CancellationToken stop) =>
        await DownloadAsync(
            (await sessions.RevisionsAsync(id, stop)).FirstOrDefault(one => one.Number == (revision ?? 1))?.SessionFile, files, stop);

    private static async Task<Accepted<SessionReceipt>> ReviseAsync(
        Guid id, RevisionRequest request, ClaimsPrincipal user, SessionLife life, CancellationToken stop)
    {
        if (request.Exclusions?.Contains(null) == true || request.Corrections?.Contains(null) == true)
            throw RefusedException.Invalid("exclusions", "A list holds null. Take it out.");
        var described = request.Session is { } json ? new Upload("session.json", Encoding.UTF8.GetBytes(json.GetRawText())) : null;
        var change = new SessionChange(
            request.Revision, request.Reason, described, request.Exclusions, request.Corrections, request.Reinstate);
        await life.ReviseAsync(id, change, user.Actor(), stop);
        return Received(id);
    }

    private static async Task<Accepted<SessionReceipt>> ReplaceAsync(
        Guid id, int revision, string reason, HttpRequest request, ClaimsPrincipal user, SessionLife life, CancellationToken stop)
    {
        var form = await request.MultipartAsync();
        var change = new SessionChange(revision, reason, await form.RequiredPartAsync("session", Limits.MaxSessionBytes))
        {
            Observations = await form.RequiredPartAsync("observations"),
        };
        await life.ReviseAsync(id, change, user.Actor(), stop);
        return Received(id);
    }

    private static async Task<SessionReceipt> DiscardAsync(
        Guid id, RejectionRequest request, ClaimsPrincipal user, SessionLife life, CancellationToken stop) =>
        new(id, await life.DiscardAsync(id, request.Revision, request.Reason, user.Actor(), stop));

    private static async Task<Accepted<SessionReceipt>> ApproveAsync(
        Guid id, ApprovalRequest? request, ClaimsPrincipal user, SessionLife life, CancellationToken stop)
    {
        var input = new ApprovalInput
        {
            Revision = request?.Revision,
            Comment = request?.Comment,
            Acknowledged = request?.AcknowledgedWarnings ?? [],
            Explanations = request?.Explanations ?? new Dictionary<string, string?>(),
            Confirmed = request?.Confirmed ?? false,
            IsOverApi = true,
        };
        return Received(id, await life.ApproveAsync(id, input, user.Actor(), stop));
    }

    private static async Task<SessionReceipt> RejectAsync(
        Guid id, RejectionRequest request, ClaimsPrincipal user, SessionLife life, CancellationToken stop) =>
        new(id, await life.RejectAsync(id, request.Revision, request.Reason, user.Actor(), stop));

    private static Accepted<SessionReceipt> Received(Guid id, SessionStatus status = SessionStatus.Received) =>
        TypedResults.Accepted($"{ApiRoutes.Root}/sessions/{id}", new SessionReceipt(id, status));

    private static async Task<(Upload Session, Upload? Observations)> FilesAsync(HttpRequest request)
    {
        var form = await request.MultipartAsync();
        return (await form.RequiredPartAsync("session", Limits.MaxSessionBytes), await form.PartAsync("observations"));
    }

    private static async Task<IResult> DownloadAsync(FileReference? file, FileStore files, CancellationToken stop) => file is null
        ? throw RefusedException.NotFound("file")
        : Results.File(await files.ReadAsync(file.Sha256, stop), "application/octet-stream", file.Name);
}
