using System.Text.Json;
using Edm.Platform.Data;
using Edm.Platform.Secrets;
using Microsoft.EntityFrameworkCore;

namespace Edm.Platform.Audit;

/// <summary>The append-only, hash-chained record of changes.</summary>
/// <remarks>It also seals whatever a write saves in a <see cref="AuditBinding">bound table</see>, in that write's own entries.</remarks>
public sealed class AuditTrail
{
    private static readonly CompiledQuery<int, Tuple<long, string>> Newest = new((db, count) => db.Read<AuditEntry>()
        .OrderByDescending(entry => entry.Number).Select(entry => Tuple.Create(entry.Number, entry.Hash)).Take(count));

    private readonly LabDb db;
    private readonly LabClock clock;
    private readonly JsonSerializerOptions json;
    private readonly List<AuditEntry> pending = [];
    private readonly List<Seal> seals = [];
    private bool appended;

    public AuditTrail(LabDb db, LabClock clock, JsonSerializerOptions json)
    {
        (this.db, this.clock, this.json) = (db, clock, json);
        db.SavingChanges += (_, _) => SealChanges();
        db.Appended += SealNew;
    }

    /// <summary>Adds an entry to the write in progress.</summary>
    public void Record(Actor actor, string action, object subject, object? detail = null, string? reason = null)
    {
        if (db.Database.CurrentTransaction is null)
            throw new InvalidOperationException("An audit entry belongs inside a write.");
        var detailJson = detail is null ? null : StoredSecretJson.Blank(JsonSerializer.Serialize(detail, json));
        pending.Add(new(0, clock.Now, actor.Account, action, $"{subject}", detailJson, reason, ""));
    }

    /// <summary>Newest first.</summary>
    public Task<Paged<AuditEntry>> ListAsync(string? subject, PageQuery page, CancellationToken cancellation)
    {
        var entries = db.Read<AuditEntry>();
        if (Require.OptionalText(subject, "subject") is { } wanted)
            entries = entries.Where(entry => entry.Subject == wanted);
        if (page.AfterKey<long>() is { } after)
            entries = entries.Where(entry => entry.Number < after);
        return page.TakeAsync(entries.OrderByDescending(entry => entry.Number), entry => entry.Number, cancellation);
    }

    /// <summary>Adds the seals of rows that the write in progress does not change.</summary>
    internal void Keep(IEnumerable<Seal> found) => seals.AddRange(found);

    /// <summary>Numbers and hashes the entries of this write, and adds them to it. The caller holds the write lock.</summary>
    internal async Task AppendPendingAsync(CancellationToken cancellation)
    {
        SealChanges();
        appended = true;
        var sealsByEntry = seals.ToLookup(EntryFor);
        if (pending.Count == 0)
            return;
        var (number, hash) = (0L, "");
        if (await Newest.FirstOrDefaultAsync(db, 1, cancellation) is { } last)
            (number, hash) = last;
        foreach (var (index, entry) in pending.Index())
        {
            var numbered = entry with { Number = ++number, Seals = Seal.Write([.. sealsByEntry[index]]) };
            hash = numbered.ComputeHash(hash);
            db.Append(numbered with { Hash = hash });
        }
    }

    internal void ClearPending()
    {
        pending.Clear();
        seals.Clear();
        appended = false;
    }

    private void SealNew(NewRow row)
    {
        if (BoundTable.AllOf(db).GetValueOrDefault(row.Table) is { } table)
            seals.Add(table.SealOfNew(column => row.Stored[column]));
    }

    private void SealChanges()
    {
        if (appended)
            return;
        var tables = BoundTable.AllOf(db);
        foreach (var row in db.ChangeTracker.Entries().Where(row => row.State != EntityState.Unchanged))
        {
            if (tables.GetValueOrDefault(row.Metadata)?.SealOf(row) is not { } seal)
                continue;
            if (db.Database.CurrentTransaction is null)
                throw new InvalidOperationException($"The table {seal.Table} is bound to the audit trail. Change it inside a write.");
            seals.Add(seal);
        }
    }

    /// <returns>The index of the pending entry that is to hold the seal. One is added where none fits.</returns>
    private int EntryFor(Seal seal)
    {
        var index = pending.FindIndex(entry => entry.Subject == (seal.Subject ?? seal.Key));
        if (index >= 0)
            return index;
        if (seal.Subject is null && pending.Count > 0)
            return 0;
        Record(Actor.System, AuditEntry.SealsOnly, seal.Subject ?? $"({seal.Table})");
        return pending.Count - 1;
    }
}
