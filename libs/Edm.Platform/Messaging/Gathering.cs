using System.Diagnostics;

namespace Edm.Platform.Messaging;

/// <summary>Gathers the events that reach one consumer in quick succession, so that they can share one write.</summary>
/// <param name="handleTogether">Says whether it has handled them. It never throws.</param>
internal sealed class Gathering(Func<IReadOnlyList<Guid>, CancellationToken, Task<bool>> handleTogether)
{
    /// <summary>Only events that come closer together than this make a burst. A lab keeps up with any others one by one.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);

    /// <summary>A burst is over after this long without an event. A client that waits for each result loses no more than this.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(15);

    /// <summary>The longest that an event of a burst waits for more.</summary>
    private static readonly TimeSpan Window = TimeSpan.FromMilliseconds(150);

    private readonly Lock turn = new();
    private List<Guid> gathered = [];
    private Task<bool>? handling;
    private long lastArrival;

    /// <returns>False where the event is to be handled alone. That is so for the first after a pause, which waits for nothing.</returns>
    public Task<bool> TryTogetherAsync(Guid messageId, CancellationToken cancellation)
    {
        lock (turn)
        {
            var isAfterPause = Stopwatch.GetElapsedTime(lastArrival) > Pause;
            lastArrival = Stopwatch.GetTimestamp();
            if (handling is null && isAfterPause)
                return Task.FromResult(false);
            gathered.Add(messageId);
            return handling ??= HandleSoonAsync(cancellation);
        }
    }

    private async Task<bool> HandleSoonAsync(CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        do
        {
            await Task.Delay(Quiet, CancellationToken.None);
        }
        while (Stopwatch.GetElapsedTime(start) < Window && Stopwatch.GetElapsedTime(Volatile.Read(ref lastArrival)) < Quiet);

        List<Guid> batch;
        lock (turn)
            (batch, gathered, handling) = (gathered, [], null);
        return await handleTogether(batch, cancellation);
    }
}
