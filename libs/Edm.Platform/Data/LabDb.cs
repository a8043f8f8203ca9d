using Edm.Platform.Audit;
using Edm.Platform.Files;
using Edm.Platform.Messaging;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Edm.Platform.Data;

/// <summary>Adds the tables of one service, or of the accounts, to the database's model.</summary>
public sealed record TableMapping(Action<ModelBuilder, LabDb> Map);

/// <summary>The lab's one database, put together from each service's mappings. Write through <see cref="Writer"/>.</summary>
public abstract class LabDb(DbContextOptions options, IEnumerable<TableMapping> mappings) : DbContext(options)
{
    private Action<DbContextOptionsBuilder>? configureCut;
    private AppendedRows? appended;

    /// <summary>Raised for each row that goes past the change tracker.</summary>
    internal event Action<NewRow>? Appended;

    /// <summary>The collation that orders text by its bytes, so that both databases page and search alike.</summary>
    public abstract string BinaryCollation { get; }

    /// <summary>The one customer whose records this context shows; null where it shows the whole lab.</summary>
    internal Guid? CustomerId { get; private set; }

    /// <summary>The rows of a table, for reading only.</summary>
    public IQueryable<T> Read<T>()
        where T : class => Set<T>().AsNoTracking();

    public override Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        appended?.Save();
        return base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);
    }

    /// <summary>Adds a row that this write will not change again. It is saved before the rows that were given to <c>Add</c>.</summary>
    /// <remarks>PostgreSQL gains nothing from going past the change tracker, as it gets all rows in one exchange.</remarks>
    public void Append(object row)
    {
        if (this is not SqliteLabDb || Database.CurrentTransaction is null)
        {
            Add(row);
            return;
        }

        var added = NewRow.Of(this, row);
        (appended ??= new(this)).Add(added);
        Appended?.Invoke(added);
    }

    /// <summary>Writes the JSON of a row's columns now, so that the write which stores the row holds the lock for less time.</summary>
    /// <remarks><see cref="JsonColumns"/> keeps each text as long as its value lives.</remarks>
    public void SerializeAhead(object row) => NewRow.Of(this, row);

    /// <summary>Forgets every row of the write that has just ended.</summary>
    internal void ClearPending()
    {
        ChangeTracker.Clear();
        appended?.Clear();
    }

    /// <summary>Gives this context other options than the lab's. It has an effect only before the context is first used.</summary>
    internal void CutFor(Guid customerId, Action<DbContextOptionsBuilder> configure) =>
        (CustomerId, configureCut) = (customerId, configure);

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => configureCut?.Invoke(optionsBuilder);

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        // SQLite cannot order by DateTimeOffset.
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        OutboxMessage.Map(modelBuilder);
        InboxEntry.Map(modelBuilder);
        AuditEntry.Map(modelBuilder);
        StoredFile.Map(modelBuilder);
        Setting.Map(modelBuilder);
        SearchWord.Map(modelBuilder, this);
        modelBuilder.Entity<StoredFile>().BindToAudit("stored file", except: [nameof(StoredFile.Content)]);
        modelBuilder.Entity<Setting>().BindToAudit("setting");
        foreach (var mapping in mappings)
            mapping.Map(modelBuilder, this);

        // The program makes every key, so a restore can copy rows between databases without resetting any sequence.
        foreach (var key in modelBuilder.Model.GetEntityTypes().SelectMany(type => type.FindPrimaryKey()?.Properties ?? []))
            key.ValueGenerated = ValueGenerated.Never;
    }

    private sealed class UtcConverter()
        : ValueConverter<DateTimeOffset, DateTime>(moment => moment.UtcDateTime, stored => new(stored.Ticks, TimeSpan.Zero));
}

public sealed class SqliteLabDb(DbContextOptions<SqliteLabDb> options, IEnumerable<TableMapping> mappings) : LabDb(options, mappings)
{
    public override string BinaryCollation => "BINARY";
}

public sealed class PostgresLabDb(DbContextOptions<PostgresLabDb> options, IEnumerable<TableMapping> mappings) : LabDb(options, mappings)
{
    public override string BinaryCollation => "C";
}
