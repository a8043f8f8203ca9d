using Edm.Contracts;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Platform.Search;
using Edm.Reporting.Certificates;
using Edm.Reporting.Policy;
using Microsoft.EntityFrameworkCore;

namespace Edm.Reporting.Schedule;

/// <summary>Keeps due dates true. Each is worked out afresh from the records, so the order of events does not matter.</summary>
public sealed class RecalibrationSchedule(LabDb db, Writer writer, RecalibrationSettings settings, SearchIndex search)
{
    private const int Batch = 500;

    public Task<RecalibrationPolicy> GetPolicyAsync(CancellationToken cancellation) => settings.GetAsync(cancellation);

    public async Task SetPolicyAsync(RecalibrationPolicy policy, Actor actor, string? reason, CancellationToken cancellation)
    {
        // Every item is first marked with a day long past. If the loop below is cut short, the next sweep reschedules the rest.
        var marked = DateOnly.FromDayNumber(1);
        await writer.WriteAsync(
            async () =>
            {
                await settings.SetAsync(policy, actor, reason, cancellation);
                await db.Set<DueItem>().ExecuteUpdateAsync(set => set.SetProperty(item => item.NextStageOn, marked), cancellation);
            },
            cancellation);
        for (var more = true; more;)
        {
            more = await writer.WriteAsync(
                async () =>
                {
                    var items = await db.Set<DueItem>()
                        .Where(item => item.NextStageOn == marked)
                        .OrderBy(item => item.Id)
                        .Take(Batch)
                        .ToListAsync(cancellation);
                    await RescheduleAsync(items, await GetPolicyAsync(cancellation), cancellation);
                    return items.Count == Batch;
                },
                cancellation);
        }
    }

    internal Task RecordEquipmentAsync(IReadOnlyList<EquipmentChanged> changes, CancellationToken cancellation) => writer.WriteAsync(
        async () =>
        {
            var latest = changes.OrderByDescending(change => change.Version).DistinctBy(change => change.EquipmentId).ToList();
            var ids = latest.ConvertAll(change => change.EquipmentId);
            var known = await db.Set<DueItem>().Where(item => ids.Contains(item.Id)).ToListAsync(cancellation);
            List<DueItem> changed = [];
            foreach (var equipment in latest)
            {
                var item = known.Find(one => one.Id == equipment.EquipmentId);
                if (item?.Equipment.Version >= equipment.Version)
                    continue;
                item ??= new() { Id = equipment.EquipmentId, Kind = equipment.Kind, Equipment = equipment };
                item.Equipment = equipment;
                item.CustomerId = equipment.Owner?.CustomerId;
                await search.IndexAsync(DueItem.SearchList, item, [equipment.Name, equipment.Owner?.Name], cancellation);
                changed.Add(item);
            }

            await RefreshAsync(changed, cancellation);
            foreach (var item in changed.Except(known))
                db.Append(item);
        },
        cancellation);

    internal Task RecordEarlierCalibrationAsync(EarlierCalibrationChanged change, CancellationToken cancellation) => writer.WriteAsync(
        async () =>
        {
            var row = await db.Set<EarlierCalibration>().FindAsync([change.CalibrationId], cancellation)
                ?? db.Add(new EarlierCalibration
                {
                    Id = change.CalibrationId,
                    InstrumentId = change.InstrumentId,
                    ObservedOn = change.ObservedOn,
                }).Entity;
            row.Struck |= change.Struck;
            await RefreshAsync(change.InstrumentId, cancellation);
        },
        cancellation);

    /// <summary>An instrument that this service has not heard of yet is scheduled when it does.</summary>
    internal Task RefreshAsync(Guid equipmentId, CancellationToken cancellation) => writer.WriteAsync(
        async () =>
        {
            if (await db.Set<DueItem>().FindAsync([equipmentId], cancellation) is not { } item)
                return;
            await db.SaveChangesAsync(cancellation);
            await RefreshAsync([item], cancellation);
        },
        cancellation);

    internal Task RescheduleAsync(IReadOnlyList<DueItem> items, RecalibrationPolicy policy, CancellationToken cancellation) =>
        Notice.CancelUnsentAsync(db, [.. items.Where(item => item.Reschedule(policy)).Select(item => item.Id)], cancellation);

    private async Task RefreshAsync(List<DueItem> items, CancellationToken cancellation)
    {
        var ids = items.ConvertAll(item => item.Id);
        var certified = await db.Read<Certificate>()
            .Where(one => ids.Contains(one.InstrumentId) && one.CalibratesInstrument && one.Status == CertificateStatus.Valid)
            .Select(one => new { one.InstrumentId, one.ObservedOn, one.ReceivedAt, one.AsLeft })
            .ToListAsync(cancellation);
        var earlier = await db.Read<EarlierCalibration>().Where(one => ids.Contains(one.InstrumentId) && !one.Struck)
            .ToListAsync(cancellation);
        foreach (var item in items)
        {
            var here = certified.FindAll(one => one.InstrumentId == item.Id);
            var elsewhere = earlier.Where(one => one.InstrumentId == item.Id).Max(one => (DateOnly?)one.ObservedOn);
            item.CalibratedOn = here.Select(one => (DateOnly?)one.ObservedOn).Append(elsewhere).Max();
            item.RepairedSince = item.Equipment.LastService is { } service && !(elsewhere >= service.ServicedOn)
                && !here.Exists(one => service.Precedes(one.ObservedOn, one.ReceivedAt, one.AsLeft));
        }

        await RescheduleAsync(items, await GetPolicyAsync(cancellation), cancellation);
    }
}
