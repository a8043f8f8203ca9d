using Edm.Platform.Data;

namespace Edm.Intake.Registers;

/// <summary>The look-ups that every session makes, shared by all registers so that each is compiled once.</summary>
internal static class RegisterQueries
{
    public static CompiledQuery<Guid, RegisterEntry> WithId { get; } = new((db, id) => db.Read<RegisterEntry>().Where(one => one.Id == id));

    public static CompiledQuery<Guid, RegisterEntry> ToChange { get; } =
        new((db, id) => db.Set<RegisterEntry>().Where(one => one.Id == id));

    public static CompiledQuery<string, string, RegisterEntry> WithKey { get; } =
        new((db, noun, key) => db.Read<RegisterEntry>().Where(one => one.Noun == noun && one.Key == key));
}
