using Edm.Formats;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Search;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Registers;

/// <summary>One of the lab's registers. Entries are edited and retired, never deleted.</summary>
public sealed class Register<T>(
    LabDb db, Writer writer, AuditTrail audit, SearchIndex search, EquipmentPublisher publisher, LabClock clock)
    where T : class, IRegisterDetails<T>
{
    private readonly string noun = T.Noun;

    /// <summary>In alphabetical order.</summary>
    public async Task<Paged<Registered<T>>> ListAsync(PageQuery page, CancellationToken cancellation, Guid? ownerId = null)
    {
        var entries = await SearchAsync(page.Q, cancellation);
        if (ownerId is not null)
            entries = entries.Where(entry => entry.OwnerId == ownerId);
        if (page.AfterText() is { } after)
            entries = entries.Where(entry => entry.Key.CompareTo(after) > 0);
        return (await page.TakeAsync(entries.OrderBy(entry => entry.Key), entry => entry.Key, cancellation)).Select(entry => entry.As<T>());
    }

    public async Task<Registered<T>> GetAsync(Guid id, CancellationToken cancellation) =>
        await RegisterQueries.WithId.FirstOrDefaultAsync(db, id, cancellation) is { } entry && entry.Noun == noun
            ? entry.As<T>()
            : throw RefusedException.NotFound(noun);

    /// <summary>The titles of these entries, by their ids.</summary>
    public async Task<Dictionary<Guid, string>> TitlesAsync(IEnumerable<Guid> ids, CancellationToken cancellation)
    {
        var wanted = ids.Distinct().ToList();
        if (wanted.Count == 0)
            return [];

        // Asked for the register too, SQLite would read all of it by that index.
        var entries = await db.Read<RegisterEntry>().Where(entry => wanted.Contains(entry.Id)).ToListAsync(cancellation);
        return entries.Where(entry => entry.Noun == noun).ToDictionary(entry => entry.Id, entry => entry.Title);
    }

    /// <summary>The entry with the same identity.</summary>
    public async Task<Registered<T>?> FindAsync(T like, CancellationToken cancellation)
    {
        var key = RegisterEntry.KeyOf(like.Identity());
        return (await RegisterQueries.WithKey.FirstOrDefaultAsync(db, noun, key, cancellation))?.As<T>();
    }

    /// <summary>The one entry with this title, which is how a person names it.</summary>
    public async Task<Registered<T>?> FindByTitleAsync(string title, CancellationToken cancellation)
    {
        var wanted = RegisterEntry.KeyOf(title);
        var candidates = await (await SearchAsync(title, cancellation)).OrderBy(entry => entry.Key).Take(200).ToListAsync(cancellation);
        return candidates.Where(entry => RegisterEntry.KeyOf(entry.Title) == wanted).ToList() is [var only] ? only.As<T>() : null;
    }

    /// <summary>What a person may mean by a text: the entry with that title, or else the first few in use that have its words.</summary>
    public async Task<IReadOnlyList<Registered<T>>> CandidatesAsync(string text, CancellationToken cancellation)
    {
        if (await FindByTitleAsync(text, cancellation) is { } named)
            return [named];
        if (!text.Any(char.IsLetterOrDigit))
            return [];
        var inUse = (await ListAsync(new(text), cancellation)).Items.Where(entry => !entry.Details.Retired).ToList();

        // A whole serial number means its own instrument, and not those whose numbers begin with it.
        var key = RegisterEntry.KeyOf(text);
        return inUse.FindAll(entry => RegisterEntry.KeyOf(entry.Details.Identity()[^1]) == key) is [_, ..] whole ? whole : inUse;
    }

    public Task<Registered<T>> AddAsync(T details, Actor actor, string? reason, CancellationToken cancellation) =>
        AddAsync(details, undescribed: null, actor, reason, cancellation);

    /// <param name="version">The version that the edit was made from.</param>
    public Task<Registered<T>> UpdateAsync(Guid id, int version, T details, Actor actor, string? reason, CancellationToken cancellation) =>
        UpdateAsync(id, version, details, isDescription: false, actor, reason, cancellation);

    /// <param name="undescribed">For an entry that a session describes: what is left of it if that description is rejected.</param>
    /// <param name="id">Given where sessions refer to the entry already.</param>
    internal Task<Registered<T>> AddAsync(
        T details, T? undescribed, Actor actor, string? reason, CancellationToken cancellation, Guid? id = null) =>
        writer.WriteAsync(
            async () =>
            {
                var tidy = details.Checked();
                var entry = new RegisterEntry { Id = id ?? clock.NewId(), Noun = noun };
                await FillAsync(entry, tidy, cancellation);
                var remainder = undescribed is null ? null : EdmJson.Serialize(undescribed);
                entry.Undescribed = remainder == entry.Details ? null : remainder;
                db.Append(entry);
                audit.Record(actor, $"{noun}.registered", entry.Id, tidy, reason);
                return entry.With(tidy);
            },
            cancellation);

    /// <param name="isDescription">Whether the change comes from a session, and so is undone if that description is rejected.</param>
    internal Task<Registered<T>> UpdateAsync(
        Guid id, int version, T details, bool isDescription, Actor actor, string? reason, CancellationToken cancellation) =>
        writer.WriteAsync(
            async () =>
            {
                var entry = await db.Set<RegisterEntry>().FirstOrDefaultAsync(entry => entry.Id == id && entry.Noun == noun, cancellation)
                    ?? throw RefusedException.NotFound(noun);
                if (entry.Version != version)
                    throw RefusedException.Conflict(
                        "edited-meanwhile",
                        $"Somebody has changed this {noun} since you opened it. Open it again, and repeat your change.");
                var before = entry.As<T>().Details;
                var after = details.Checked();
                entry.Undescribed = isDescription ? entry.Undescribed ?? entry.Details : null;
                if (EdmJson.Serialize(after) != entry.Details)
                {
                    await FillAsync(entry, after, cancellation);
                    var why = Require.OptionalText(reason, "reason", Require.LongText);
                    audit.Record(actor, $"{noun}.changed", id, new { before, after }, why);
                }

                return entry.As<T>();
            },
            cancellation);

    private async Task<IQueryable<RegisterEntry>> SearchAsync(string? query, CancellationToken cancellation) =>
        (await search.FindAsync<RegisterEntry>(noun, query, cancellation)).Where(entry => entry.Noun == noun);

    private async Task FillAsync(RegisterEntry entry, T details, CancellationToken cancellation)
    {
        if (await FindAsync(details, cancellation) is { } twin && twin.Id != entry.Id)
            throw RefusedException.Conflict(
                "already-registered", $"The {noun} {twin.Title} is registered already. Edit that entry instead.");
        var (ownerId, customer) = (details.OwnerId(), CustomerDetails.Noun);
        if (ownerId is { } id && (await RegisterQueries.WithId.FirstOrDefaultAsync(db, id, cancellation))?.Noun != customer)
            throw RefusedException.Invalid("customerId", "The owner is not a registered customer. Register the customer first.");

        entry.Key = RegisterEntry.KeyOf(details.Identity());
        entry.Title = string.Join(' ', details.Identity());
        if (entry.OwnerId is not null && entry.OwnerId != ownerId)
            entry.ChangedHandsAt = clock.NewId();
        entry.OwnerId = ownerId;
        entry.Details = EdmJson.Serialize(details);
        entry.Version++;
        await search.IndexAsync(noun, entry, details.Identity(), cancellation);
        await publisher.PublishAsync(entry, cancellation);
    }
}
