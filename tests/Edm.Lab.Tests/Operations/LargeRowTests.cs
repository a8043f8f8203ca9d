using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using Edm.Calibration.Results;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Files;

namespace Edm.Lab.Tests.Operations;

/// <summary>The shared pool keeps a buffer of each size for each thread, which no collection takes back while the lab is busy.</summary>
public sealed class LargeRowTests
{
    [Fact]
    public async Task A_large_result_and_its_file_come_from_PostgreSQL_whole_and_without_a_large_pooled_buffer()
    {
        await using var postgres = await PostgresServer.CreateAsync();
        await using var lab = await new HostedLab { Settings = { ["Edm__Database"] = await postgres.NewDatabaseAsync() } }.OpenAsync();
        var job = LargeJobs.OfPairs(70_000).With(session => session with { Remarks = "Höhe Ω" });
        var id = Guid.Parse((await lab.CertifyAsync(job)).Text("id"));
        using var pool = new PoolWatch();

        await LargeWork.RunAsync(async () =>
        {
            var stored = await lab.WithAsync((ResultQueries results) => results.FindAsync(id, 1, default));
            Assert.Equal((70_000, "Höhe Ω"), (stored?.Result?.Pairs?.Count, stored?.Session.Remarks));
            Assert.Equal(job.Readings, await lab.WithAsync((FileStore files) => files.ReadAsync(StoredFile.HashOf(job.Readings), default)));
            Assert.Empty((await lab.WithAsync((AuditCheck check) => check.VerifyAsync(null, default))).Faults);
        });

        Assert.InRange(pool.RentedSizes.Max(), 1, LargeWork.StoredBytes - 1);
    }

    /// <summary>Notes what the test that makes it rents from the pool, and nothing of the tests beside it.</summary>
    private sealed class PoolWatch : EventListener
    {
        private readonly AsyncLocal<bool> isWatched = new() { Value = true };

        public ConcurrentBag<int> RentedSizes { get; } = [];

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Buffers.ArrayPoolEventSource")
                EnableEvents(eventSource, EventLevel.Verbose);
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (isWatched.Value && eventData is { EventName: "BufferRented", Payload: [_, int size, ..] })
                RentedSizes.Add(size);
        }
    }
}
