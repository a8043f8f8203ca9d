using Edm.Contracts;
using Edm.Core;
using Edm.Core.Sessions;
using Edm.Formats.Observations;
using Edm.Formats.Sessions;
using Edm.Intake.Uploads;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Files;
using Edm.Platform.Messaging;
using Edm.Platform.Search;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Sessions;

/// <summary>Accepts sessions and their revisions. Accepted means kept: the files, the revision and its event are one commit.</summary>
/// <remarks>Only the owner of a session's life, in Edm.Lab, can call the methods that change anything.</remarks>
public sealed class SessionCommands(
    LabDb db, Writer writer, Outbox outbox, AuditTrail audit, FileStore files, SearchIndex search,
    SessionQueries sessions, SessionSnapshotBuilder snapshots, Descriptions descriptions, LabClock clock)
{
    /// <summary>Reads both files as the computation will, and keeps nothing.</summary>
    /// <exception cref="InputRefusedException">One cannot be read.</exception>
    public static (Session Session, Readings? Readings) Read(Upload sessionFile, Upload? observations)
    {
        var session = SessionReader.Read(sessionFile.Content, sessionFile.Name).OrThrow();
        return (session.Method, observations) switch
        {
            (Method.Combined, null) => (session, null),
            (Method.Combined, _) =>
                throw Refuse("A combined session has no readings of its own. Send the session alone, with the ids of its parts."),
            (_, null) => throw Refuse("The readings are missing. Send them with the session, as the part \"observations\"."),
            _ => (session, ReadingsReader.Read(observations.Content, observations.Name, session).OrThrow()),
        };

        InputRefusedException Refuse(string message) => new(new InputError("observations", message, sessionFile.Name));
    }

    /// <param name="idempotencyKey">A repeat by the same account with the same key and files gives the first session again.</param>
    /// <param name="beforeCommit">Gets the new revision inside the write, and undoes the write by throwing.</param>
    internal async Task<Guid> SubmitAsync(
        Upload sessionFile, Upload? observations, string? idempotencyKey, Actor actor,
        Func<SessionSubmitted, Task> beforeCommit, CancellationToken cancellation)
    {
        var key = Require.OptionalText(idempotencyKey, "idempotencyKey");
        var request = sessionFile.Sha256With(observations);
        var (given, readings) = Read(sessionFile, observations);
        if (actor.CustomerId is not null)
            SelfMeasuredSessions.RequireFew(readings);
        await RequireRoomAsync(given, readings, sessionFile, cancellation);
        SessionChange.RequireNotExcluded(given.Corrections, given.Exclusions);
        return await writer.WriteAsync(
            async () =>
            {
                if (key is not null && await db.Read<SessionRecord>()
                        .Where(one => one.SubmittedBy == actor.Account && one.IdempotencyKey == key)
                        .FirstOrDefaultAsync(cancellation) is { } first)
                {
                    return first.RequestSha256 == request ? first.Id : throw RefusedException.Conflict(
                        "idempotency-key-reused",
                        $"That Idempotency-Key belongs to session {first.Id}, which had other files. Use a new key for each session.");
                }

                var record = new SessionRecord
                {
                    Id = clock.NewId(),
                    Sequence = await sessions.NextSequenceAsync(cancellation),
                    SubmittedBy = actor.Account,
                    ReceivedAt = clock.Now,
                    IdempotencyKey = key,
                    RequestSha256 = request,
                };
                var frozen = await snapshots.BuildAsync(new(record.Id, given, observations?.Reference, request, actor), null, cancellation);
                if (observations is not null)
                    await files.KeepAsync(observations.File, cancellation);
                await AddRevisionAsync(record, given, sessionFile, frozen, actor, cancellation);
                await beforeCommit(frozen);
                return record.Id;
            },
            cancellation);
    }

    /// <summary>The old revisions and their files stay. Revising a certified session leads to an amended certificate.</summary>
    internal async Task ReviseAsync(
        Guid id, SessionChange change, Actor actor, Func<SessionSubmitted, Task> beforeCommit, CancellationToken cancellation)
    {
        var reason = Require.Reason(change.Reason);
        var latest = await sessions.LatestAsync(id, cancellation);
        if (change is { Observations: not null, SessionFile: null })
            throw RefusedException.Invalid("session", "Send the session with the new readings file.");
        var observations = change.Observations?.Reference ?? latest.Frozen.Input.Observations;
        var (described, input) = (default(Session), latest.Frozen.Context.InputSha256);
        if (change.SessionFile is { } sessionFile)
        {
            var readingsFile = change.Observations ?? await KeptAsync(observations, cancellation);
            (described, var readings) = Read(sessionFile, readingsFile);
            await RequireRoomAsync(described, readings, sessionFile, cancellation);
            input = sessionFile.Sha256With(readingsFile);
        }

        if (change is { SessionFile: null, Exclusions: null or [], Corrections: null or [], Reinstate: null or [], RequestsReview: false })
            throw RefusedException.Invalid(
                "exclusions", "The revision changes nothing. Exclude or correct a reading, or describe the session anew.");
        var listsEdits = described is { Exclusions: not null } or { Corrections: not null };
        if (described is not null && observations?.Sha256 == latest.Frozen.Input.Observations?.Sha256)
        {
            described = described with
            {
                Exclusions = described.Exclusions ?? latest.Given.Exclusions,
                Corrections = described.Corrections ?? latest.Given.Corrections,
            };
        }

        var given = change.ApplyTo(described ?? latest.Given);
        if (listsEdits)
            SessionChange.RequireNotExcluded(given.Corrections, given.Exclusions);

        await writer.WriteAsync(
            async () =>
            {
                var record = await db.Set<SessionRecord>().SingleAsync(session => session.Id == id, cancellation);
                if (record.Revision != change.Revision || record.Revision != latest.Number)
                    throw RefusedException.Conflict(
                        "revised-meanwhile",
                        $"The session is at revision {record.Revision} now. Look at that one, and repeat your change.");

                // What a rejected session described has lapsed. Its revision offers that description to the registers again.
                var describesAgain = (await descriptions.LapsedUsesAsync(id, cancellation)).Any(use => use.IsDescribedInFull);
                var frozen = described is null && !describesAgain && !change.RequestsReview
                    ? latest.Frozen with { Input = latest.Frozen.Input with { Session = change.ApplyTo(latest.Frozen.Input.Session) } }
                    : await snapshots.BuildAsync(new(id, given, observations, input, actor), latest.Frozen, cancellation);
                frozen = frozen with
                {
                    Revision = latest.Number + 1,
                    Context = frozen.Context with { Reason = reason, SelfMeasurement = SelfMeasuredSessions.After(change, latest, actor) },
                    Contributors = [.. frozen.Contributors.Union([.. latest.Frozen.Contributors, actor.Account])],
                };
                if (change.Observations is { } replacement)
                    await files.KeepAsync(replacement.File, cancellation);
                await AddRevisionAsync(record, given, change.SessionFile, frozen, actor, cancellation);
                await db.SaveChangesAsync(cancellation);
                await beforeCommit(frozen);
            },
            cancellation);
    }

    /// <summary>Marks a session as not wanted, as part of a write. All of it is kept, and a revision takes it up again.</summary>
    internal async Task DiscardAsync(Guid id, string reason, Actor actor, CancellationToken cancellation)
    {
        var record = await db.Set<SessionRecord>().SingleAsync(session => session.Id == id, cancellation);
        if (record.DiscardReason is not null)
            throw RefusedException.Conflict("already-discarded", $"Session {record.Number} has been discarded already.");
        record.DiscardReason = reason;
        audit.Record(actor, "session.discarded", id, new { record.Revision }, reason);
    }

    /// <summary>Refuses a session whose result would be too large. A combination's is told from the readings of its parts.</summary>
    private async Task RequireRoomAsync(Session session, Readings? readings, Upload sessionFile, CancellationToken cancellation)
    {
        var bytes = readings is null ? 0 : ResultSize.Of(readings);
        foreach (var name in session.Method == Method.Combined ? session.Parts ?? [] : [])
        {
            var part = Guid.TryParse(name, out var id) ? (await sessions.FindLatestAsync(id, cancellation))?.Frozen.Input : null;
            if (part is not null && await KeptAsync(part.Observations, cancellation) is { } file
                && ReadingsReader.Read(file.Content, file.Name, part.Session).Value is { } ofPart)
                bytes += ResultSize.OfPart(ofPart);
        }

        ResultSize.RequireWithinLimit(bytes, readings?.File ?? sessionFile.Name);
    }

    private async Task<Upload?> KeptAsync(FileReference? file, CancellationToken cancellation) =>
        file is null ? null : new(file.Name, await files.ReadAsync(file.Sha256, cancellation));

    private async Task AddRevisionAsync(
        SessionRecord record, Session given, Upload? sessionFile, SessionSubmitted frozen, Actor actor, CancellationToken cancellation)
    {
        var session = frozen.Input.Session;
        record.Revision = frozen.Revision;
        record.DiscardReason = null;
        record.Method = session.Method;
        record.VerifiesBaseline = session.VerifiesBaseline();
        record.ObservedOn = session.ObservedOn;
        record.InstrumentId = frozen.Context.InstrumentId;
        record.Instrument = $"{session.Instrument.Make} {session.Instrument.Model} {session.Instrument.Serial}";
        record.Customer = session.Customer?.Name;
        record.Address(frozen);
        record.Baseline = session.Baseline?.Name;
        await search.IndexAsync(SessionQueries.SearchList, record, [record.Instrument, record.Customer, record.Baseline], cancellation);
        if (frozen.Revision == 1)
            db.Append(record);
        if (sessionFile is not null)
            await files.KeepAsync(sessionFile.File, cancellation);
        db.Append(new SessionRevision
        {
            SessionId = record.Id,
            Number = frozen.Revision,
            Account = actor.Account,
            At = clock.Now,
            SessionFile = sessionFile?.Reference,
            Given = given,
            Frozen = frozen,
            ObservationsSha256 = frozen.Input.Observations?.Sha256,
        });
        outbox.Publish(frozen);
        audit.Record(
            actor,
            frozen.Revision == 1 ? "session.submitted" : "session.revised",
            record.Id,
            new
            {
                frozen.Revision,
                SessionFile = sessionFile?.Reference,
                frozen.Input.Observations,
                session.Exclusions,
                session.Corrections,
            },
            frozen.Context.Reason);
    }
}
