using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Edm.Platform.Data;

/// <summary>Reads rows exactly as the database holds them. JSON stays the text that was written, whichever release wrote it.</summary>
internal static class StoredRows
{
    /// <summary>Makes all reads until it is disposed see the lab at one moment. It holds up no writer.</summary>
    public static async Task<IAsyncDisposable> BeginSnapshotAsync(this LabDb db, CancellationToken cancellation)
    {
        // On SQLite this level only means that no write lock is taken. With a write-ahead log, a reader always has a snapshot.
        var level = db.Database.GetDbConnection() is SqliteConnection ? IsolationLevel.ReadUncommitted : IsolationLevel.RepeatableRead;
        return await db.Database.BeginTransactionAsync(level, cancellation);
    }

    /// <summary>The values of these columns, row by row. A value that is not of its column's type is given as it is.</summary>
    /// <param name="clauses">SQL to follow the table's name, in which <c>@value</c> stands for <paramref name="value"/>.</param>
    public static async IAsyncEnumerable<object?[]> ReadStoredAsync(
        this LabDb db, IEntityType table, IReadOnlyList<IProperty> columns, string clauses, object? value,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            await using var command = db.NewCommand($"SELECT {db.NamesOf(columns)} FROM {db.NameOf(table)} {clauses}");
            if (value is not null)
                command.AddParameter("value").Value = value;
            var types = columns.Select(StoredType).ToList();
            await using var reader = db is PostgresLabDb
                ? await UnpooledReader.ExecuteAsync(command, cancellation)
                : await command.ExecuteReaderAsync(cancellation);
            while (await reader.ReadAsync(cancellation))
                yield return [.. types.Select((type, at) => Read(reader, at, type))];
        }
        finally
        {
            await db.Database.CloseConnectionAsync();
        }
    }

    /// <summary>A value of the model as it is written to its column.</summary>
    public static object? ToStored(this IProperty column, object? value) =>
        value is not null && column.GetTypeMapping().Converter is { } converter ? converter.ConvertToProvider(value) : value;

    public static string NameOf(this LabDb db, IEntityType table) => db.Quote(table.GetTableName() ?? table.Name);

    public static string NamesOf(this LabDb db, IEnumerable<IProperty> columns) =>
        string.Join(", ", columns.Select(column => db.Quote(column.GetColumnName())));

    /// <summary>A command in the transaction in progress.</summary>
    public static DbCommand NewCommand(this LabDb db, string sql)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = sql;
        return command;
    }

    public static DbParameter AddParameter(this DbCommand command, string name)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = name;
        command.Parameters.Add(parameter);
        return parameter;
    }

    private static string Quote(this LabDb db, string name) => db.GetService<ISqlGenerationHelper>().DelimitIdentifier(name);

    private static Type StoredType(IProperty column)
    {
        var type = column.GetTypeMapping().Converter?.ProviderClrType ?? column.ClrType;
        return Nullable.GetUnderlyingType(type) ?? type;
    }

    private static object? Read(DbDataReader reader, int at, Type type)
    {
        if (reader.IsDBNull(at))
            return null;
        try
        {
            return type.Name switch
            {
                nameof(Guid) => reader.GetGuid(at),
                nameof(Boolean) => reader.GetBoolean(at),
                nameof(Decimal) => reader.GetDecimal(at),
                nameof(DateTime) => DateTime.SpecifyKind(reader.GetDateTime(at), DateTimeKind.Utc),
                nameof(DateOnly) => reader.GetFieldValue<DateOnly>(at),
                nameof(TimeOnly) => reader.GetFieldValue<TimeOnly>(at),
                nameof(TimeSpan) => reader.GetFieldValue<TimeSpan>(at),
                _ => reader.GetValue(at),
            };
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            // SQLite lets any column hold anything.
            return reader.GetValue(at);
        }
    }
}
