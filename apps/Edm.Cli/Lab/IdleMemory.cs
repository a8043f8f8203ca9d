using Microsoft.Extensions.Hosting;

namespace Edm.Cli.Lab;

/// <summary>Gives memory back to the system once a spell of work is over.</summary>
/// <remarks>The runtime collects only when a program allocates, so a lab would keep all night what its last large session took.</remarks>
internal sealed class IdleMemory : BackgroundService
{
    /// <summary>A lab is idle while it allocates less than this in a period. Its polling takes a fraction of that.</summary>
    private const long IdleBytes = 1_000_000;

    /// <summary>A collection stops the lab for a moment, which less work than this is not worth.</summary>
    private const long WorkBytes = 64_000_000;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        long atLastTick = 0, atLastCollection = 0;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var allocated = GC.GetTotalAllocatedBytes();
            if (allocated - atLastTick < IdleBytes && allocated - atLastCollection > WorkBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                atLastCollection = allocated;
            }

            atLastTick = allocated;
        }
    }
}
