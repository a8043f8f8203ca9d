using Edm.Intake.Certifications;
using Edm.Intake.Registers;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Sessions;

/// <summary>A session used a certification or a register entry whose figures come from sessions' descriptions alone.</summary>
internal sealed class DescriptionUse
{
    /// <summary>The id of the certification or of the register entry.</summary>
    public required Guid SubjectId { get; init; }

    public required Guid SessionId { get; init; }

    /// <summary>Whether this session gave all those figures itself, rather than taking them from the register.</summary>
    public bool IsDescribedInFull { get; set; }

    /// <summary>Whether the figures have stopped being in force since the session took them.</summary>
    public bool HasLapsed { get; set; }

    public static void Map(ModelBuilder model)
    {
        var table = model.Entity<DescriptionUse>().ToTable("description_uses");
        table.HasKey(use => new { use.SubjectId, use.SessionId });
        table.HasIndex(use => use.SessionId);
    }
}

/// <summary>
/// Keeps track of what sessions have put into the registers, so that it stops being in force when all of those sessions are rejected.
/// Every change here is part of a write that is already in progress.
/// </summary>
public sealed class Descriptions(LabDb db, AuditTrail audit, CertificationCommands certifications, EquipmentPublisher publisher)
{
    /// <summary>The certifications and register entries that the session described.</summary>
    internal Task<List<Guid>> DescribedByAsync(Guid sessionId, CancellationToken cancellation) => db.Read<DescriptionUse>()
        .Where(use => use.SessionId == sessionId && use.IsDescribedInFull && !use.HasLapsed)
        .Select(use => use.SubjectId)
        .ToListAsync(cancellation);

    /// <summary>The sessions that described it in full, oldest first.</summary>
    internal Task<List<Guid>> DescribersAsync(Guid subjectId, CancellationToken cancellation) => db.Read<DescriptionUse>()
        .Where(use => use.SubjectId == subjectId && use.IsDescribedInFull && !use.HasLapsed)
        .OrderBy(use => use.SessionId)
        .Select(use => use.SessionId)
        .ToListAsync(cancellation);

    /// <summary>The session's uses of figures that have stopped being in force.</summary>
    internal Task<List<DescriptionUse>> LapsedUsesAsync(Guid sessionId, CancellationToken cancellation) =>
        db.Read<DescriptionUse>().Where(use => use.SessionId == sessionId && use.HasLapsed).ToListAsync(cancellation);

    /// <param name="isRevision">A revision has just taken the registers' values anew, so its lapsed uses are over.</param>
    internal async Task RecordAsync(SessionDraft draft, bool isRevision, CancellationToken cancellation)
    {
        var earlier = isRevision
            ? await db.Set<DescriptionUse>().Where(use => use.SessionId == draft.SessionId).ToListAsync(cancellation)
            : [];
        db.RemoveRange(earlier.Where(use => use.HasLapsed && !draft.Uses.ContainsKey(use.SubjectId)));
        foreach (var (subjectId, isDescribedInFull) in draft.Uses)
        {
            if (earlier.Find(one => one.SubjectId == subjectId) is not { } use)
            {
                db.Append(new DescriptionUse { SubjectId = subjectId, SessionId = draft.SessionId, IsDescribedInFull = isDescribedInFull });
                continue;
            }

            use.IsDescribedInFull = isDescribedInFull || (use.IsDescribedInFull && !use.HasLapsed);
            use.HasLapsed = false;
        }
    }

    /// <summary>A session has added figures to an entry, so the sessions before it no longer describe that entry in full.</summary>
    internal Task ExtendAsync(Guid entryId, CancellationToken cancellation) => db.Set<DescriptionUse>()
        .Where(use => use.SubjectId == entryId)
        .ExecuteUpdateAsync(set => set.SetProperty(use => use.IsDescribedInFull, false), cancellation);

    /// <summary>A signatory has approved the session, and with it the figures that it took from the registers.</summary>
    internal Task ConfirmAsync(Guid sessionId, CancellationToken cancellation)
    {
        var used = db.Set<DescriptionUse>().Where(use => use.SessionId == sessionId).Select(use => use.SubjectId);
        return db.Set<RegisterEntry>()
            .Where(entry => used.Contains(entry.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(entry => entry.Undescribed, (string?)null), cancellation);
    }

    /// <summary>Withdraws a described certification, or takes the described figures out of a register entry.</summary>
    internal async Task LapseAsync(Guid subjectId, Guid rejectedSessionId, CancellationToken cancellation)
    {
        var reason = $"Only rejected sessions described it, the last being {rejectedSessionId}";
        var entry = await db.Set<RegisterEntry>().FindAsync([subjectId], cancellation);
        if (entry is null)
            await certifications.WithdrawAsync(subjectId, WithdrawalCause.DescriptionRejected, reason, Actor.System, cancellation);
        else if (entry.Undescribed is { } undescribed)
            await RevertAsync(entry, undescribed, reason, cancellation);
        else
            return;

        await db.Set<DescriptionUse>()
            .Where(use => use.SubjectId == subjectId)
            .ExecuteUpdateAsync(set => set.SetProperty(use => use.HasLapsed, true), cancellation);
    }

    private async Task RevertAsync(RegisterEntry entry, string undescribed, string reason, CancellationToken cancellation)
    {
        var before = entry.As<object>().Details;
        entry.Details = undescribed;
        entry.Undescribed = null;
        entry.Version++;
        if (entry.Noun == InstrumentDetails.Noun)
            entry.OwnerId = entry.As<InstrumentDetails>().Details.CustomerId;
        audit.Record(Actor.System, $"{entry.Noun}.changed", entry.Id, new { before, after = entry.As<object>().Details }, reason);
        await publisher.PublishAsync(entry.Id, cancellation);
    }
}
