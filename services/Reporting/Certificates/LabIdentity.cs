using System.Security.Cryptography;
using Edm.Core;
using Edm.Documents.Certificates;
using Edm.Documents.Letterheads;
using Edm.Documents.Signing;
using Edm.Formats;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Platform.Files;
using Edm.Platform.Secrets;
using Edm.Platform.Settings;

namespace Edm.Reporting.Certificates;

/// <summary>What may be shown of the signing key.</summary>
public sealed record SigningKeyFacts(string Subject, bool IsSelfSigned, string Sha256Fingerprint, DateTimeOffset ExpiresAt);

/// <summary>Opening a PKCS#12 file is slow on purpose, so the last key stays open.</summary>
public sealed class KeyCache
{
    internal Tuple<string, SigningKey>? Last { get; set; }

    /// <summary>For the first key of a lab, which is certified only once the lab has its name.</summary>
    internal Lazy<RSAParameters> FirstPair { get; } = new(SigningKey.GeneratePair);
}

/// <summary>The lab as its certificates present it: its name and logo, and the key that signs them.</summary>
/// <remarks>The key lives in the database, so that every Reporting process and every backup has it.</remarks>
public sealed class LabIdentity(
    SettingStore settings, Writer writer, KeyCache cache, SecretProtector secrets, LabOptions options, LabClock clock)
    : ISecretHolder
{
    public const int MaxKeyBytes = 100_000;

    private static readonly SettingKey<LabProfile> Profile = new("profile", new());
    private static readonly SettingKey<StoredKey?> Key = new("signing-key", null);
    private static readonly SettingKey<bool> Demonstration = new("demonstration", false);

    public Task<LabProfile> GetProfileAsync(CancellationToken cancellation) => settings.GetAsync(Profile, cancellation);

    public Task SetProfileAsync(LabProfile profile, Actor actor, string? reason, CancellationToken cancellation)
    {
        profile = profile with
        {
            Name = Require.Text(profile.Name, "name"),
            Address = Require.OptionalText(profile.Address, "address", Require.LongText),
            Contact = Require.OptionalText(profile.Contact, "contact"),
            CountryCode = Require.OptionalText(profile.CountryCode, "countryCode")?.ToUpperInvariant(),
            Accreditation = Require.OptionalText(profile.Accreditation, "accreditation", Require.LongText),
            StandardNotes = Require.OptionalText(profile.StandardNotes, "standardNotes", 4 * Require.LongText),
        };
        if (profile.CountryCode is not (null or [>= 'A' and <= 'Z', >= 'A' and <= 'Z']))
            throw RefusedException.Invalid("countryCode", "A country code is two letters, such as AU.");
        if (profile.Logo is { } logo && LabLogo.Check(logo) is { } fault)
            throw RefusedException.Invalid("logo", fault);
        if (CertificateText.Undrawable(profile) is { Count: > 0 } errors)
            throw new InputRefusedException(errors);
        var logoSha256 = profile.Logo is null ? null : StoredFile.HashOf(profile.Logo);
        var audited = new { profile = profile with { Logo = null }, logoSha256 };
        return settings.SetAsync(Profile, profile, actor, reason, cancellation, audited);
    }

    public Task<bool> IsDemonstrationAsync(CancellationToken cancellation) => settings.GetAsync(Demonstration, cancellation);

    /// <summary>There is no way back, so that a demonstration lab can never issue a certificate that looks real.</summary>
    public Task MarkAsDemonstrationAsync(CancellationToken cancellation) =>
        settings.SetAsync(Demonstration, true, Actor.Command, null, cancellation);

    /// <summary>Null until the lab loads its own key or issues its first certificate.</summary>
    public async Task<SigningKeyFacts?> DescribeKeyAsync(CancellationToken cancellation) =>
        (await settings.GetAsync(Key, cancellation))?.Facts;

    /// <summary>Does the slow part of making a self-signed key, in memory, if the first certificate is going to need one.</summary>
    public async Task PrepareKeyAsync(CancellationToken cancellation)
    {
        if (await settings.GetAsync(Key, cancellation) is null)
            _ = cache.FirstPair.Value;
    }

    public Task SetKeyAsync(byte[] pkcs12, string? password, Actor actor, CancellationToken cancellation)
    {
        var stored = Open(pkcs12, password);
        return settings.SetAsync(Key, stored, actor, null, cancellation, stored.Facts);
    }

    /// <summary>What makes the stored key unfit to sign; nothing where it is fit, or where the lab has none yet.</summary>
    public async Task<IReadOnlyList<InputError>> KeyFaultsAsync(CancellationToken cancellation)
    {
        if (await settings.GetAsync(Key, cancellation) is not { } stored)
            return [];
        var file = FileOf(stored);
        var loaded = SigningKey.Load(file.Pkcs12, file.Password, clock.Now);
        if (!loaded.IsRefused)
            loaded.Value.Dispose();
        return loaded.Errors;
    }

    /// <summary>Only a key as release 1.0.0 stored it needs this. Any other is found in its setting.</summary>
    async Task<IReadOnlyList<StoredSecret>> ISecretHolder.ListAsync(CancellationToken cancellation) =>
        await settings.GetAsync(Key, cancellation) is { File: null } earlier ? [InTheClear(earlier)] : [];

    async Task ISecretHolder.RewriteAsync(Func<StoredSecret, StoredSecret?> change, CancellationToken cancellation)
    {
        if (await settings.GetAsync(Key, cancellation) is { File: null } earlier && change(InTheClear(earlier)) is { } file)
            await settings.SetAsync(Key, new(earlier.Facts, file), Actor.System, "Stored under Edm__Secret", cancellation, earlier.Facts);
    }

    /// <summary>A lab without a key gets a self-signed one, in the name that it has by then.</summary>
    /// <exception cref="InputRefusedException">The key has expired.</exception>
    internal async Task<SigningKey> GetKeyAsync(CancellationToken cancellation)
    {
        var stored = await settings.GetAsync(Key, cancellation) ?? await GenerateAsync(cancellation);
        if (cache.Last is var (fingerprint, open) && fingerprint == stored.Facts.Sha256Fingerprint && open.ExpiresAt > clock.Now)
            return open;

        // Release 1.0.0 took a key for any purpose. Such a key goes on signing until it is replaced, as edm doctor asks.
        var file = FileOf(stored);
        var key = SigningKey.Load(file.Pkcs12, file.Password, clock.Now, forAnyPurpose: true).OrThrow();
        key.LeavesRoomForTimeStamp = !string.IsNullOrWhiteSpace(options.TimeStampUrl);
        cache.Last = new(key.Sha256Fingerprint, key);
        return key;
    }

    private StoredSecret InTheClear(StoredKey earlier) => SecretProtector.InTheClear(EdmJson.Serialize(FileOf(earlier)));

    private KeyFile FileOf(StoredKey stored) =>
        stored.File is { } file ? EdmJson.Deserialize<KeyFile>(secrets.Unprotect(file)) : new(stored.Pkcs12 ?? [], stored.Password);

    private StoredKey Open(byte[] pkcs12, string? password)
    {
        using var key = SigningKey.Load(pkcs12, password, clock.Now).OrThrow();
        var facts = new SigningKeyFacts(key.Subject, key.IsSelfSigned, key.Sha256Fingerprint, key.ExpiresAt);
        return new(facts, secrets.Protect(EdmJson.Serialize(new KeyFile(pkcs12, password))));
    }

    private async Task<StoredKey> GenerateAsync(CancellationToken cancellation)
    {
        var labName = (await GetProfileAsync(cancellation)).Name;
        var generated = Open(SigningKey.GenerateSelfSigned(labName, clock.Now, pair: cache.FirstPair.Value), null);
        return await writer.WriteAsideAsync(
            async () =>
            {
                if (await settings.GetAsync(Key, cancellation) is { } first)
                    return first;
                await settings.SetAsync(Key, generated, Actor.System, null, cancellation, generated.Facts);
                return generated;
            },
            cancellation);
    }

    /// <param name="File">A <see cref="KeyFile"/> as JSON. Release 1.0.0 stored its two parts here instead, unencrypted.</param>
    private sealed record StoredKey(SigningKeyFacts Facts, StoredSecret? File = null, byte[]? Pkcs12 = null, string? Password = null);

    private sealed record KeyFile(byte[] Pkcs12, string? Password);
}
