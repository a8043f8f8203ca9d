using Edm.Platform.Audit;
using Edm.Platform.Messaging;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Logging;

namespace Edm.Platform.Data;

/// <summary>The write lock inside one process.</summary>
/// <remarks>Without it, each waiting writer would poll SQLite's lock, or hold a PostgreSQL connection while it waits.</remarks>
public sealed class WriteTurn() : SemaphoreSlim(1, 1)
{
    /// <summary>Whether the write whose turn it is has waited unusually long for another process.</summary>
    internal bool IsStalled { get; set; }
}

/// <summary>
/// Commits a change in one transaction with its events and audit entries. Where a message caused the change, the same transaction
/// marks that message as handled.
/// </summary>
/// <remarks>
/// Only one write runs at a time, across all processes. The audit chain and gapless certificate numbers need that, and it means that
/// whatever a write has checked stays true until it commits. Keep slow work, such as computing, drawing or mailing, outside a write.
/// </remarks>
public sealed class Writer(LabDb db, WriteTurn turn, Outbox outbox, AuditTrail audit, Receipt receipt)
{
    private bool writing;

    public Task WriteAsync(Func<Task> change, CancellationToken cancellation) => WriteAsync(
        async () =>
        {
            await change();
            return true;
        },
        cancellation);

    /// <summary>A write inside another becomes part of the outer transaction. Its rows can be queried as soon as it returns.</summary>
    public Task<T> WriteAsync<T>(Func<Task<T>> change, CancellationToken cancellation) =>
        RunAsync(change, marksHandled: true, keeps: true, cancellation);

    /// <summary>A write that leaves the current message pending, for what a handler must store before its main write.</summary>
    public Task<T> WriteAsideAsync<T>(Func<Task<T>> change, CancellationToken cancellation) =>
        RunAsync(change, marksHandled: false, keeps: true, cancellation);

    /// <summary>Makes a change and undoes it, events and audit entries too, to show what it would do.</summary>
    public Task<T> RehearseAsync<T>(Func<Task<T>> change, CancellationToken cancellation) => writing
        ? throw new InvalidOperationException("A rehearsal inside a write would be kept with it.")
        : RunAsync(change, marksHandled: false, keeps: false, cancellation);

    private Task<IDbContextTransaction> BeginAsync(CancellationToken cancellation) => db is PostgresLabDb
        ? new PostgresWriteLock(db, turn, db.GetService<LabOptions>(), db.GetService<ILogger<Writer>>()).BeginAsync(cancellation)
        : db.Database.BeginTransactionAsync(cancellation);

    private async Task<T> RunAsync<T>(Func<Task<T>> change, bool marksHandled, bool keeps, CancellationToken cancellation)
    {
        if (writing)
        {
            var inner = await change();
            await db.SaveChangesAsync(cancellation);
            return inner;
        }

        await turn.WaitAsync(cancellation);
        var committed = false;
        try
        {
            writing = true;

            // Any failure undoes the whole write, so there is no use for a savepoint.
            db.Database.AutoSavepointsEnabled = false;
            await using var transaction = await BeginAsync(cancellation);
            if (marksHandled)
                await receipt.MarkHandledAsync(cancellation);
            var result = await change();
            if (!keeps)
                return result;
            outbox.AppendPending();
            await audit.AppendPendingAsync(cancellation);
            await db.SaveChangesAsync(cancellation);
            await transaction.CommitAsync(CancellationToken.None);
            committed = true;
            return result;
        }
        finally
        {
            writing = false;
            turn.Release();
            db.ClearPending();
            audit.ClearPending();
            if (committed && marksHandled)
                receipt.ClearPending();
            if (committed)
                outbox.SendPending();
            outbox.ClearPending();
        }
    }
}
