using System.Diagnostics;
using Edm.Calibration.History;
using Edm.Calibration.Results;
using Edm.Contracts;
using Edm.Core;
using Edm.Core.Results;
using Edm.Core.Sessions;
using Edm.Formats;
using Edm.Formats.Observations;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Files;
using Edm.Platform.Messaging;
using Microsoft.EntityFrameworkCore;

namespace Edm.Calibration.Computing;

/// <summary>Computes each submitted revision, once.</summary>
internal sealed class CalibrationRunner(
    LabDb db, Writer writer, Outbox outbox, AuditTrail audit, FileStore files,
    ResultQueries results, HistoryEntries history, LabClock clock)
{
    /// <summary>Small sessions that come together are stored in one write.</summary>
    public async Task ComputeAsync(IReadOnlyList<SessionSubmitted> batch, CancellationToken cancellation)
    {
        var hasLarge = await batch.ToAsyncEnumerable().AnyAsync(IsLargeAsync, cancellation);
        var hasTwoRevisions = batch.DistinctBy(submitted => submitted.SessionId).Count() < batch.Count;
        if (batch.Count > 1 && (hasLarge || hasTwoRevisions))
            throw new NotYetException("Large sessions, and the revisions of one session, are computed one by one.");
        if (hasLarge)
            await LargeWork.TakeTurnAsync(cancellation);

        List<Computation> computations = [];
        foreach (var submitted in batch)
            computations.Add(await ComputeAsync(submitted, cancellation));
        computations.ForEach(db.SerializeAhead);
        await writer.WriteAsync(() => KeepAsync(computations, cancellation), cancellation);
    }

    private async ValueTask<bool> IsLargeAsync(SessionSubmitted submitted, CancellationToken cancellation)
    {
        var inputs = submitted.Parts.Select(part => part.Input).Append(submitted.Input);
        var bytes = await files.SizeAsync(inputs.Select(input => input.Observations?.Sha256).OfType<string>(), cancellation);
        return bytes >= LargeWork.InputBytes;
    }

    private async Task<Computation> ComputeAsync(SessionSubmitted submitted, CancellationToken cancellation)
    {
        var session = submitted.Input.Session;
        CalibrationResult? result = null;
        IReadOnlyList<InputError> errors = [];
        try
        {
            session = await WithEarlierResultsAsync(submitted, cancellation);
            result = await CalibrateAsync(session, submitted, cancellation);
            result = result with { Warnings = [.. submitted.Warnings, .. result.Warnings, .. TraceabilityWarnings(submitted)] };
        }
        catch (InputRefusedException refusal)
        {
            errors = refusal.Errors;
        }

        return new Computation
        {
            SessionId = submitted.SessionId,
            Revision = submitted.Revision,
            Status = result is null ? ReviewStatus.Refused : ReviewStatus.Computed,
            ComputedAt = clock.Now,
            SoftwareVersion = Software.Version,
            Contributors = submitted.Contributors,
            Context = submitted.Context,
            Parts = [.. submitted.Parts.Select(part => part.SessionId)],
            Session = session,
            Result = result,
            Errors = errors,
            TraceParent = Activity.Current?.Id,
        };
    }

    private static IEnumerable<Warning> TraceabilityWarnings(SessionSubmitted submitted)
    {
        var measurements = submitted.Parts.Select(part => part.Input.Session).DefaultIfEmpty(submitted.Input.Session);
        return measurements.SelectMany(TraceabilityGaps.Of).Distinct().Select(standard => new Warning(
            TraceabilityGaps.Code,
            $"No certificate is recorded for {standard}, so the result is not traceable through it. "
            + "If it has one, record it, and revise the session's details."));
    }

    private async Task KeepAsync(List<Computation> computations, CancellationToken cancellation)
    {
        var ids = computations.ConvertAll(computation => computation.SessionId);
        var earlier = await db.Read<Computation>().Where(other => ids.Contains(other.SessionId))
            .Select(other => new { other.SessionId, other.Revision })
            .ToListAsync(cancellation);
        var revisions = earlier.ToLookup(other => other.SessionId, other => other.Revision);
        foreach (var computation in computations)
            await KeepAsync(computation, [.. revisions[computation.SessionId]], cancellation);
    }

    /// <param name="computed">The revisions of its session that have been computed before.</param>
    private async Task KeepAsync(Computation computation, List<int> computed, CancellationToken cancellation)
    {
        var (id, revision) = (computation.SessionId, computation.Revision);
        if (computed.Contains(revision))
            return;
        computation.IsLatest = computed.All(other => other < revision);
        if (computation.IsLatest && computed.Count > 0)
        {
            var latest = db.Set<Computation>().Where(other => other.SessionId == id && other.IsLatest);
            await latest.ForEachAsync(other => other.IsLatest = false, cancellation);
        }

        db.Append(computation);
        var action = computation.Result is null ? "session.refused" : "session.computed";
        audit.Record(Actor.System, action, id, new { revision, computation.SoftwareVersion });
        var isForReview = computation.Context.SelfMeasurement != SelfMeasurement.ReportOnly;
        if (isForReview && computation is { IsLatest: true, Result: not null, Session: var session })
            outbox.Publish(new CalibrationComputed(id, revision, session.Method, session.Instrument, computation.Contributors));
    }

    private async Task<CalibrationResult> CalibrateAsync(Session session, SessionSubmitted submitted, CancellationToken cancellation)
    {
        if (session.Method != Method.Combined)
            return Calibrator.Calibrate(session, await ReadAsync(submitted.Input, cancellation)).OrThrow();
        List<ObservedSession> parts = [];
        foreach (var part in submitted.Parts)
            parts.Add(new(part.Input.Session, await ReadAsync(part.Input, cancellation)));
        return Calibrator.Combine(session, parts).OrThrow();
    }

    private async Task<Readings> ReadAsync(SessionInput input, CancellationToken cancellation)
    {
        var file = input.Observations ?? throw new InvalidDataException("The event names no readings file.");
        return ReadingsReader.Read(await files.ReadAsync(file.Sha256, cancellation), file.Name, input.Session).OrThrow();
    }

    private async Task<Session> WithEarlierResultsAsync(SessionSubmitted submitted, CancellationToken cancellation)
    {
        var session = submitted.Input.Session;
        if (session is { Method: Method.IsoFull, PreviousTest: null })
            session = session with { PreviousTest = await history.PreviousTestAsync(submitted, cancellation) };
        if (session.Adjustment is not { AsFoundSession: { } id } adjustment)
            return session;

        var asFound = await results.AsFoundAsync(id, cancellation);
        return asFound?.ObservedOn <= session.ObservedOn
            ? session with { Adjustment = adjustment with { AsFound = asFound } }
            : throw new InputRefusedException(new InputError(
                "as-found",
                $"Session {id} was refused, rejected or observed after this one. Name a good session from before the adjustment.",
                Column: "adjustment"));
    }
}
