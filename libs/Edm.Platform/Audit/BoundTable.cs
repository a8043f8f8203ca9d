using System.Runtime.CompilerServices;
using Edm.Platform.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Edm.Platform.Audit;

/// <summary>A table that is bound to the audit trail, and the seals of its rows.</summary>
internal sealed class BoundTable
{
    public const string NounAnnotation = "Edm:AuditNoun";
    public const string SubjectAnnotation = "Edm:AuditSubject";
    public const string ExceptAnnotation = "Edm:AuditExcept";
    public const string OnlyAnnotation = "Edm:AuditOnly";

    private static readonly ConditionalWeakTable<IModel, Dictionary<IEntityType, BoundTable>> OfModels = [];

    private readonly IEntityType type;
    private readonly IReadOnlyList<IProperty> keys;
    private readonly IProperty? subject;

    private BoundTable(IEntityType type, string noun)
    {
        this.type = type;
        keys = type.FindPrimaryKey()?.Properties ?? [];
        subject = type[SubjectAnnotation] is string name ? type.GetProperty(name) : null;
        var except = (type[ExceptAnnotation] as string)?.Split(' ') ?? [];
        var only = (type[OnlyAnnotation] as string)?.Split(' ');
        Noun = noun;
        Name = type.GetTableName() ?? type.Name;
        Columns = [.. type.GetProperties().Except(keys).Where(column => only?.Contains(column.Name) ?? !except.Contains(column.Name))];
    }

    public string Name { get; }

    public string Noun { get; }

    /// <summary>Those that are bound, without the key.</summary>
    public IReadOnlyList<IProperty> Columns { get; }

    public static IReadOnlyDictionary<IEntityType, BoundTable> AllOf(LabDb db) => OfModels.GetValue(
        db.Model,
        model => model.GetEntityTypes()
            .Where(type => type[NounAnnotation] is not null)
            .ToDictionary(type => type, type => new BoundTable(type, $"{type[NounAnnotation]}")));

    /// <summary>The seal of what saving this row will store; null where no bound column changes.</summary>
    public Seal? SealOf(EntityEntry row)
    {
        object? Stored(IProperty column) => column.ToStored(row.Property(column).CurrentValue);
        if (row.State == EntityState.Added)
            return SealOfNew(Stored);

        var key = KeyOf(keys.Select(Stored));
        var about = subject is null ? null : $"{row.Property(subject).CurrentValue}";
        if (row.State == EntityState.Deleted)
            return new(Name, key, SealKind.Removed, []) { Subject = about };

        // DbSet.Update marks every column as modified. Only for a row that was not tracked before can none be seen to differ.
        var wasTracked = row.Properties.Any(Differs);
        var changed = Columns.Select(row.Property).Where(column => wasTracked ? Differs(column) : column.IsModified).ToList();
        if (changed.Count == 0)
            return null;
        return new(Name, key, SealKind.Changed, changed.ToDictionary(NameOf, column => TextOf(column, column.CurrentValue)))
        {
            Before = changed.Where(column => wasTracked && OriginalIsAsStored(column))
                .ToDictionary(NameOf, column => TextOf(column, column.OriginalValue)),
            Subject = about,
        };
    }

    /// <param name="stored">Gives what a column of the row will hold.</param>
    public Seal SealOfNew(Func<IProperty, object?> stored) =>
        Whole(KeyOf(keys.Select(stored)), SealKind.Added, Columns.Select(stored), subject is null ? null : $"{stored(subject)}");

    /// <summary>The seal of each row as it is stored now.</summary>
    public IAsyncEnumerable<Seal> ReadAsync(LabDb db, CancellationToken cancellation) => ReadAsync(db, "", null, cancellation);

    public IAsyncEnumerable<Seal> ReadPageAsync(LabDb db, int skip, int take, CancellationToken cancellation) =>
        ReadAsync(db, FormattableString.Invariant($"ORDER BY {db.NamesOf(keys)} LIMIT {take} OFFSET {skip}"), null, cancellation);

    public IAsyncEnumerable<Seal> ReadAboutAsync(LabDb db, Guid id, CancellationToken cancellation) => subject is null
        ? throw new InvalidOperationException($"The table {Name} is bound without a subject.")
        : ReadAsync(db, $"WHERE {db.NamesOf([subject])} = @value", id, cancellation);

    private static string KeyOf(IEnumerable<object?> values) => string.Join('/', values.Select(Seal.Text));

    private static string NameOf(PropertyEntry column) => column.Metadata.GetColumnName();

    private static string? TextOf(PropertyEntry column, object? value) => Seal.Digest(column.Metadata.ToStored(value));

    private static bool Differs(PropertyEntry column) =>
        column.IsModified && !column.Metadata.GetValueComparer().Equals(column.OriginalValue, column.CurrentValue);

    /// <summary>An object that was read from JSON need not be written as the same text again.</summary>
    private static bool OriginalIsAsStored(PropertyEntry column) =>
        column.OriginalValue is null or string or Enum or Guid or DateOnly or DateTimeOffset or bool or int or long or double;

    private IAsyncEnumerable<Seal> ReadAsync(LabDb db, string clauses, object? value, CancellationToken cancellation) =>
        db.ReadStoredAsync(type, [subject ?? keys[0], .. keys, .. Columns], clauses, value, cancellation).Select(row => Whole(
            KeyOf(row.Skip(1).Take(keys.Count)), SealKind.Found, row.Skip(1 + keys.Count), subject is null ? null : $"{row[0]}"));

    private Seal Whole(string key, SealKind kind, IEnumerable<object?> values, string? about)
    {
        var filled = Columns.Zip(values).Where(column => column.Second is not null);
        return new(Name, key, kind, filled.ToDictionary(column => column.First.GetColumnName(), column => Seal.Digest(column.Second)))
        {
            Subject = about,
        };
    }
}
