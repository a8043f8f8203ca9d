using Edm.Formats;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Search;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Registers;

/// <summary>What a register holds about one thing.</summary>
public interface IRegisterDetails<TSelf>
    where TSelf : IRegisterDetails<TSelf>
{
    /// <summary>What one entry is called, such as "instrument".</summary>
    static abstract string Noun { get; }

    /// <summary>A retired entry stays on record, but is not offered for sessions and never falls due.</summary>
    bool Retired { get; }

    /// <summary>The texts that tell it from every other entry, regardless of case and stray spaces.</summary>
    string[] Identity();

    /// <summary>The details, tidied; a refusal where one cannot be right.</summary>
    TSelf Checked();

    /// <summary>The customer that it belongs to.</summary>
    Guid? OwnerId() => null;
}

/// <summary>An entry of a register. Its version counts its edits, so that one edit cannot undo another unseen.</summary>
public sealed record Registered<T>(Guid Id, int Version, string Title, T Details)
{
    /// <summary>Whether some of its details come from sessions' descriptions alone.</summary>
    internal bool IsProvisional { get; init; }

    /// <inheritdoc cref="RegisterEntry.JobId"/>
    internal Guid? JobId { get; init; }
}

/// <summary>A row of any register. Sessions keep copies of what they use, so an edit here changes no result.</summary>
internal sealed class RegisterEntry : ISearchable
{
    public required Guid Id { get; init; }

    public required string Noun { get; init; }

    public string Key { get; set; } = "";

    public string Title { get; set; } = "";

    public int Version { get; set; }

    /// <summary>How many events about it have been published. Each carries this number, so that a consumer can tell the latest.</summary>
    public int Announcements { get; set; }

    public Guid? OwnerId { get; set; }

    /// <summary>
    /// An id made when it last left an owner; null if it never has. Ids sort by time, so a repair or a notice with a lower one is from
    /// that owner's days.
    /// </summary>
    public Guid? ChangedHandsAt { get; set; }

    /// <summary>The job on which an instrument is in the lab now.</summary>
    public Guid? JobId { get; set; }

    public string SearchText { get; set; } = "";

    public string Details { get; set; } = "";

    /// <summary>
    /// The details without what sessions described. The entry goes back to these if all of those sessions are rejected. Null once a
    /// person has saved the entry, or approved a session that used it.
    /// </summary>
    public string? Undescribed { get; set; }

    public static string KeyOf(params string[] identity) =>
        string.Join(" | ", identity.Select(text => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))))
            .ToLowerInvariant();

    public Registered<T> As<T>() => With(EdmJson.Deserialize<T>(Details));

    /// <param name="details">Its own, where the caller has them already.</param>
    public Registered<T> With<T>(T details) => new(Id, Version, Title, details) { IsProvisional = Undescribed is not null, JobId = JobId };

    public static void Map(ModelBuilder model, LabDb db)
    {
        var table = model.Entity<RegisterEntry>().ToTable("register_entries");
        table.BindToAudit("register entry", except: [nameof(SearchText), nameof(Announcements), nameof(Undescribed)]);
        table.Property(entry => entry.Key).UseCollation(db.BinaryCollation);
        table.HasIndex(entry => new { entry.Noun, entry.Key }).IsUnique();
        table.HasIndex(entry => new { entry.OwnerId, entry.Noun, entry.Key });
    }
}
