namespace Edm.Platform.Data;

/// <summary>Lets a process do one large piece of work at a time, so that any number of them fit in the memory that one needs.</summary>
/// <remarks>
/// Each request, event and mail is a piece of work. It asks for the turn just before it loads something large, and keeps the turn
/// until it ends. Small work never waits here.
/// </remarks>
public static class LargeWork
{
    /// <summary>A readings file, request or event is large from this size. A session's usual ones have a twentieth of it.</summary>
    public const int InputBytes = 128 * 1024;

    /// <summary>A stored result or document is large from this size.</summary>
    public const int StoredBytes = 1024 * 1024;

    private static readonly SemaphoreSlim Turn = new(1, 1);
    private static readonly AsyncLocal<Piece?> Current = new();

    /// <summary>Whether the work in hand has the turn.</summary>
    internal static bool HasTurn => Current.Value is { HasTurn: true };

    /// <param name="onTurn">Called if the work turns out to be large, once it has the turn.</param>
    public static async Task RunAsync(Func<Task> work, Action? onTurn = null)
    {
        using var piece = new Piece(onTurn);
        Current.Value = piece;
        await work();
    }

    /// <summary>Waits until no other large work is in hand. Outside a piece of work it does nothing.</summary>
    public static Task TakeTurnAsync(CancellationToken cancellation) => Current.Value?.TakeTurnAsync(cancellation) ?? Task.CompletedTask;

    /// <summary>Takes the turn if what is about to be loaded is large.</summary>
    /// <remarks>A write never waits, as the holder of the turn may be waiting to write. So call this before a write that loads much.</remarks>
    public static async Task TakeTurnIfAsync(this LabDb db, Func<Task<bool>> isLarge, CancellationToken cancellation)
    {
        var mayWait = Current.Value is { HasTurn: false } && db.Database.CurrentTransaction is null;
        if (mayWait && await isLarge())
            await TakeTurnAsync(cancellation);
    }

    private sealed class Piece(Action? onTurn) : IDisposable
    {
        private bool hasEnded;

        public bool HasTurn { get; private set; }

        public async Task TakeTurnAsync(CancellationToken cancellation)
        {
            // A task that the work started and left running would never give the turn back.
            if (HasTurn || hasEnded)
                return;
            await Turn.WaitAsync(cancellation);
            HasTurn = true;
            onTurn?.Invoke();
        }

        public void Dispose()
        {
            hasEnded = true;
            if (HasTurn)
                Turn.Release();
        }
    }
}
