using System.Data.Common;
using System.Reflection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Edm.Platform.Data;

/// <summary>Connects to SQLite or PostgreSQL.</summary>
public static class DatabaseSetup
{
    public static void AddDatabase(this IServiceCollection services, LabOptions options, Assembly migrations)
    {
        if (options.UsesPostgres)
        {
            if (options.WriteTimeoutS is < 1 or > 120)
                throw RefusedException.Invalid("Edm__WriteTimeoutS", "Edm__WriteTimeoutS must be from 1 to 120 seconds.");
            var connection = PostgresConnection(options.Database);
            services.AddDbContext<LabDb, PostgresLabDb>(
                builder => builder.UseNpgsql(connection, postgres => postgres.MigrationsAssembly(migrations))
                    .AddInterceptors(UnpooledReader.ForLargeWork),
                optionsLifetime: ServiceLifetime.Singleton);
        }
        else
        {
            // SQLite's default, synchronous=FULL, makes each commit survive a power cut.
            var connection = SqliteConnection(options.SqliteFile);
            services.AddDbContext<LabDb, SqliteLabDb>(
                builder => builder.UseSqlite(connection, sqlite => sqlite.MigrationsAssembly(migrations)),
                optionsLifetime: ServiceLifetime.Singleton);
        }
    }

    /// <summary>Whether a failure means that the database cannot be used just now: down, busy, or out of space.</summary>
    public static bool IsOutage(this Exception? failure) => failure switch
    {
        null => false,
        // Busy, locked, read-only, I/O error, full, cannot open.
        SqliteException sqlite => sqlite.SqliteErrorCode is 5 or 6 or 8 or 10 or 13 or 14,
        DbException { IsTransient: true } => true,
        // The database is read-only, or has ended a write that was silent for too long.
        PostgresException { SqlState: "25006" or "25P03" } => true,
        // The classes of connection failure, lack of resources, shutdown and system error.
        PostgresException postgres => postgres.SqlState[..2] is "08" or "53" or "57" or "58",
        NpgsqlException => true,
        _ => failure.InnerException.IsOutage(),
    };

    /// <summary>The server ends the session after this, so that a process which is cut off at its start keeps no lock.</summary>
    /// <remarks>PostgreSQL knows the second of the two settings from version 14.</remarks>
    public static string EndSessionWhenSilent { get; } = """
        SELECT set_config(name, '2min', false) FROM pg_settings
        WHERE name IN ('idle_in_transaction_session_timeout', 'idle_session_timeout')
        """;

    internal static string SqliteConnection(string file) => new SqliteConnectionStringBuilder { DataSource = file }.ToString();

    /// <summary>The given connection string, with the lab's defaults for what it leaves out.</summary>
    public static string PostgresConnection(string? given)
    {
        try
        {
            var builder = new NpgsqlConnectionStringBuilder(given);
            // Several processes share the server's 100 connections, and writers take turns anyway.
            if (!builder.ShouldSerialize("Maximum Pool Size"))
                builder.MaxPoolSize = 12;
            if (!builder.ShouldSerialize("Max Auto Prepare"))
                builder.MaxAutoPrepare = 100;
            // The server's own views, and the log of a process that waits for the write lock, then say which process a session is.
            builder.ApplicationName ??= $"edm {Environment.MachineName} {Environment.ProcessId}";
            // Otherwise each connection first probes for a Kerberos library that few labs have.
            if (!builder.ShouldSerialize("GSS Encryption Mode"))
                builder.GssEncryptionMode = GssEncryptionMode.Disable;
            return builder.ToString();
        }
        catch (ArgumentException)
        {
            // The parser's own message may quote the password.
            throw RefusedException.Invalid(
                "Edm__Database",
                "Edm__Database is not a PostgreSQL connection string. Write it as Host=…;Database=…;Username=…;Password=….");
        }
    }
}
