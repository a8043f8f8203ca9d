using System.Diagnostics;
using System.Text.Json;
using Edm.Platform.Data;

namespace Edm.Platform.Messaging;

/// <summary>Saves events with the write in progress, and wakes the relay when that commits.</summary>
public sealed class Outbox(LabDb db, Relay relay, JsonSerializerOptions json)
{
    private readonly List<OutboxMessage> pending = [];
    private readonly Dictionary<(Type, Guid Subject), int> placesOfStates = [];

    /// <param name="traceParent">The trace to continue, where it is not the current one.</param>
    public void Publish<TEvent>(TEvent message, string? traceParent = null)
        where TEvent : class => pending.Add(Stored(message, traceParent));

    /// <summary>For an event that gives the whole state of its subject. It replaces any that this write has published about it.</summary>
    public void PublishState<TEvent>(Guid subject, TEvent message)
        where TEvent : class
    {
        var stored = Stored(message, traceParent: null);
        var key = (typeof(TEvent), subject);
        if (placesOfStates.TryAdd(key, pending.Count))
            pending.Add(stored);
        else
            pending[placesOfStates[key]] = stored;
    }

    /// <summary>Whether this write has called <see cref="PublishState"/> for the subject.</summary>
    public bool HasState<TEvent>(Guid subject) => placesOfStates.ContainsKey((typeof(TEvent), subject));

    /// <summary>Adds the events to the write that is about to commit, with an inbox entry for each consumer.</summary>
    internal void AppendPending()
    {
        var dueAt = TimeProvider.System.GetUtcNow() + relay.ResendDelay(resends: 0);
        foreach (var message in pending)
        {
            db.Append(message);
            foreach (var subscription in relay.Subscriptions[message.Type])
                db.Append(new InboxEntry { MessageId = message.Id, Consumer = subscription.Name, DueAt = dueAt });
        }
    }

    /// <summary>Hands the events of a write that has committed to the relay.</summary>
    internal void SendPending() => pending.ForEach(relay.Send);

    internal void ClearPending()
    {
        pending.Clear();
        placesOfStates.Clear();
    }

    private OutboxMessage Stored<TEvent>(TEvent message, string? traceParent)
    {
        if (db.Database.CurrentTransaction is null)
            throw new InvalidOperationException("An event belongs inside a write.");

        // Delivery runs on real time whatever the lab's clock says.
        var now = TimeProvider.System.GetUtcNow();
        var text = StoredJson.Write(message, json);
        return new(Guid.CreateVersion7(now), typeof(TEvent).Name, text, now, traceParent ?? Activity.Current?.Id);
    }
}
