using Edm.Contracts;
using Edm.Platform.Data;
using Edm.Platform.Messaging;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Registers;

/// <summary>Whoever keeps the certifications says when a standard's or a baseline's latest one ends.</summary>
public interface IExpiryDates
{
    /// <param name="validMonths">How long a certification holds that states no end.</param>
    Task<DateOnly?> LatestExpiryAsync(Guid equipmentId, int? validMonths, CancellationToken cancellation);
}

/// <summary>Publishes <see cref="EquipmentChanged"/> for whatever in the registers falls due.</summary>
public sealed class EquipmentPublisher(LabDb db, Outbox outbox, IExpiryDates expiries)
{
    internal async Task PublishAsync(Guid entryId, CancellationToken cancellation)
    {
        await db.SaveChangesAsync(cancellation);
        var entry = await RegisterQueries.ToChange.FirstOrDefaultAsync(db, entryId, cancellation);
        await PublishAsync(entry ?? throw new InvalidOperationException($"There is no register entry {entryId}."), cancellation);
    }

    internal async Task PublishAsync(RegisterEntry entry, CancellationToken cancellation)
    {
        if (entry.Noun == CustomerDetails.Noun)
        {
            var owned = await db.Set<RegisterEntry>().Where(instrument => instrument.OwnerId == entry.Id).ToListAsync(cancellation);
            await PublishInstrumentsAsync(owned, entry, cancellation);
        }
        else if (entry.Noun == InstrumentDetails.Noun)
        {
            var owner = entry.OwnerId is { } id ? await RegisterQueries.WithId.FirstOrDefaultAsync(db, id, cancellation) : null;
            await PublishInstrumentsAsync([entry], owner, cancellation);
        }
        else if (entry.Noun == StandardDetails.Noun)
        {
            var standard = entry.As<StandardDetails>().Details;
            var expiresOn = await ExpiryAsync(entry, validMonths: null, cancellation);
            Publish(NextEvent(entry, EquipmentKind.Standard, standard.Serial, standard.Retired) with { ExpiresOn = expiresOn });
        }
        else if (entry.Noun == BaselineDetails.Noun)
        {
            var baseline = entry.As<BaselineDetails>().Details;
            var expiresOn = await ExpiryAsync(entry, baseline.ValidMonths, cancellation);
            Publish(NextEvent(entry, EquipmentKind.Baseline, serial: null, baseline.Retired) with { ExpiresOn = expiresOn });
        }
    }

    private EquipmentChanged NextEvent(RegisterEntry entry, EquipmentKind kind, string? serial, bool retired)
    {
        // An event that replaces one of the same write takes its number.
        if (!outbox.HasState<EquipmentChanged>(entry.Id))
            entry.Announcements++;
        return new(entry.Id, entry.Announcements, kind, entry.Title, serial, retired);
    }

    /// <summary>One that has never been announced is new, and has no certification.</summary>
    private async Task<DateOnly?> ExpiryAsync(RegisterEntry entry, int? validMonths, CancellationToken cancellation) =>
        entry.Announcements == 0 ? null : await expiries.LatestExpiryAsync(entry.Id, validMonths, cancellation);

    private void Publish(EquipmentChanged change) => outbox.PublishState(change.EquipmentId, change);

    /// <summary>The repairs of all the instruments come in one query, since this runs inside a write.</summary>
    private async Task PublishInstrumentsAsync(List<RegisterEntry> instruments, RegisterEntry? ownerEntry, CancellationToken cancellation)
    {
        if (instruments.Count == 0)
            return;

        // One that has never been announced is new, and has no repairs.
        var ids = instruments.Where(entry => entry.Announcements > 0).Select(entry => entry.Id).ToList();
        var repaired = ids is [] ? [] : await db.Read<Repair>().Where(one => ids.Contains(one.InstrumentId)).ToListAsync(cancellation);
        var repairs = repaired.ToLookup(repair => repair.InstrumentId);
        var owner = ownerEntry?.As<CustomerDetails>();
        foreach (var entry in instruments)
        {
            var details = entry.As<InstrumentDetails>().Details;
            var retired = details.Retired || owner?.Details.Retired == true;
            var lastRepair = repairs[entry.Id].MaxBy(repair => (repair.ServicedOn, repair.RecordedAt));
            Publish(NextEvent(entry, EquipmentKind.Instrument, details.Instrument.Serial, retired) with
            {
                Owner = owner is null ? null : new(owner.Id, owner.Details.Name, owner.Details.Email),
                Terms = details.TermsUnder(owner?.Details),
                StatedDue = details.StatedDue,
                InLab = entry.JobId is null ? null : true,
                LastService = lastRepair is null ? null : new(lastRepair.ServicedOn, lastRepair.RecordedAt),
            });
        }
    }
}
