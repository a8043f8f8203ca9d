using System.Collections.Concurrent;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Messaging;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Edm.Lab.Tests.Messaging;

public sealed record Poked(string Text);

/// <summary>The outbox and inbox, with a consumer that has no defence of its own against repeats.</summary>
public sealed class MessagingTests : IAsyncLifetime
{
    private readonly ConcurrentDictionary<string, bool> poisonous = new();
    private readonly HostedLab lab;

    public MessagingTests() => lab = new()
    {
        Settings = { ["Edm__MessageAttempts"] = "2", ["Logging__LogLevel__Edm"] = "None" },
        Extra = services => services.SubscribeInBatches<Poked, IServiceProvider>("intake", (scope, pokes, stop) => scope.GetRequiredService<Writer>().WriteAsync(
            () =>
            {
                foreach (var poke in pokes)
                    scope.GetRequiredService<AuditTrail>().Record(Actor.System, "poked", poke.Text);
                return pokes.Any(poke => poisonous.ContainsKey(poke.Text)) ? throw new InvalidOperationException("It is poisonous.") : Task.CompletedTask;
            },
            stop)),
    };

    public async ValueTask InitializeAsync() => await lab.OpenAsync();

    public ValueTask DisposeAsync() => lab.DisposeAsync();

    [Fact]
    public async Task A_repeated_event_has_one_effect_and_one_that_was_rolled_back_has_none()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => PokeAsync("rolled back", then: () => throw new TimeoutException()));
        await PokeAsync("once");

        var message = await lab.WithAsync((LabDb db) => db.Read<OutboxMessage>().SingleAsync());
        for (var copy = 0; copy < 20; copy++)
            lab.App.Services.GetRequiredService<Relay>().Send(message);
        await PokeAsync("after the copies");
        await lab.QuietAsync();

        Assert.Equal(["after the copies", "once"], await EffectsAsync());
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_parked_blocks_nothing_and_can_be_retried()
    {
        poisonous["bad"] = true;
        await PokeAsync("bad");
        await PokeAsync("good");
        await lab.QuietAsync();

        var parked = Assert.Single(await lab.Admin.ListAsync("parked-messages"));
        Assert.Equal(("It is poisonous.", 2), (parked.Text("error"), parked.Number("failures")));
        Assert.Equal(["good"], await EffectsAsync());
        using var admin = await Visitor.SignedInAsync(lab.Url, "admin");
        Assert.Contains("1 piece of work kept failing", await admin.ReadAsync("/"), StringComparison.Ordinal);
        Assert.Contains("It is poisonous.", await admin.ReadAsync("/admin/messages"), StringComparison.Ordinal);

        poisonous.Clear();
        await lab.Admin.PostAsync($"parked-messages/{parked.Text("id")}/retry");
        await lab.QuietAsync();
        Assert.Equal(["bad", "good"], await EffectsAsync());
        Assert.Empty(await lab.Admin.ListAsync("parked-messages"));
    }

    [Fact]
    public async Task Events_that_come_together_have_one_effect_each_and_only_the_one_that_fails_is_parked()
    {
        List<string> texts = [.. Enumerable.Range(100, 100).Select(number => $"{number}")];
        poisonous["130"] = true;

        await lab.WithAsync((IServiceProvider scope) => scope.GetRequiredService<Writer>().WriteAsync(
            () =>
            {
                texts.ForEach(text => scope.GetRequiredService<Outbox>().Publish(new Poked(text)));
                return Task.CompletedTask;
            },
            default));
        await lab.QuietAsync();

        Assert.Equal(texts.Except(["130"]), await EffectsAsync());
        Assert.Contains("130", Assert.Single(await lab.Admin.ListAsync("parked-messages")).ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Handled_events_are_cleared_after_a_week_and_parked_ones_are_kept()
    {
        await lab.StopAsync();
        var longAgo = DateTimeOffset.UtcNow.AddDays(-8);
        await lab.WithAsync(async (LabDb db) =>
        {
            foreach (var state in new[] { InboxState.Handled, InboxState.Parked })
            {
                var id = Guid.CreateVersion7(longAgo);
                db.AddRange(new OutboxMessage(id, $"{state}", "{}", longAgo, null), new InboxEntry { MessageId = id, Consumer = "any", State = state });
            }

            await db.SaveChangesAsync();
        });

        await lab.StartAsync();

        await Wait.UntilAsync(async () => await lab.CountAsync<InboxEntry>() == 1);
        Assert.Equal("Parked", await lab.WithAsync((LabDb db) => db.Read<OutboxMessage>().Select(message => message.Type).SingleAsync()));
    }

    [Fact]
    public async Task The_labs_own_events_in_reverse_order_change_nothing()
    {
        var session = await lab.CertifyAsync(Job.Simulated());
        var instrument = $"instruments/{session.Text("instrumentId")}";
        await lab.Technician.PostAsync($"{instrument}/repairs", new { servicedOn = "2025-06-01", description = "Cleaned" });
        await lab.Signatory.PostAsync($"certificates/{session.Text("certificateNumber")}/withdrawal", new { reason = "Wrong" });
        await lab.QuietAsync();
        var (history, entries) = (await lab.Technician.DownloadAsync($"{instrument}/history"), await lab.CountAsync<AuditEntry>());

        foreach (var message in await lab.WithAsync((LabDb db) => db.Read<OutboxMessage>().OrderByDescending(one => one.Id).ToListAsync()))
        {
            await lab.WithAsync((IServiceProvider scope) =>
                scope.GetRequiredService<Writer>().WriteAsync(() => Events.RepeatAsync(scope.GetRequiredService<LabDb>(), message), default));
            await lab.QuietAsync();
        }

        Assert.Equal(history, await lab.Technician.DownloadAsync($"{instrument}/history"));
        Assert.Equal(entries, await lab.CountAsync<AuditEntry>());
        Assert.Empty(await lab.Admin.ListAsync("parked-messages"));
    }

    [Fact]
    public async Task Of_the_states_of_one_subject_a_write_publishes_only_the_last()
    {
        var (one, other) = (Guid.NewGuid(), Guid.NewGuid());
        Task PublishAsync(params (Guid Subject, string State)[] states) => lab.WithAsync((IServiceProvider scope) => scope.GetRequiredService<Writer>().WriteAsync(
            () =>
            {
                foreach (var (subject, state) in states)
                    scope.GetRequiredService<Outbox>().PublishState(subject, new Poked(state));
                return Task.CompletedTask;
            },
            default));

        await PublishAsync((one, "one, at first"), (other, "other"), (one, "one, at last"));
        await PublishAsync((one, "one, in the next write"));
        await lab.QuietAsync();

        Assert.Equal(["one, at last", "one, in the next write", "other"], await EffectsAsync());
    }

    private Task PokeAsync(string text, Action? then = null) => lab.WithAsync((IServiceProvider scope) => scope.GetRequiredService<Writer>().WriteAsync(
        () =>
        {
            scope.GetRequiredService<Outbox>().Publish(new Poked(text));
            then?.Invoke();
            return Task.CompletedTask;
        },
        default));

    private Task<List<string>> EffectsAsync() =>
        lab.WithAsync((LabDb db) => db.Read<AuditEntry>().Where(entry => entry.Action == "poked").Select(entry => entry.Subject).Order().ToListAsync());
}
