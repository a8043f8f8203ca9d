using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using Edm.Core;
using Edm.Formats.Reports;

namespace Edm.Documents.Signing;

/// <summary>The lab's key for signing certificates, with the chain that came with it. Several threads may use one.</summary>
public sealed class SigningKey : IDisposable
{
    private const int SelfSignedYears = 25;
    private const int LongestCommonName = 64;
    private const string Sha256Oid = "2.16.840.1.101.3.4.2.1";
    private const X509KeyUsageFlags Signing = X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation;

    /// <summary>The extended key usages under which a key may sign a document.</summary>
    private static readonly string[] SigningPurposes =
    [
        "2.5.29.37.0", // Any purpose
        "1.3.6.1.5.5.7.3.3", // Code signing
        "1.3.6.1.5.5.7.3.4", // E-mail protection
        "1.3.6.1.5.5.7.3.36", // Document signing (RFC 9336)
        "1.2.840.113583.1.1.5", // Adobe's authentic documents
        "1.3.6.1.4.1.311.10.3.12", // Microsoft's document signing
    ];

    private readonly X509Certificate2 certificate;
    private readonly X509Certificate2Collection chain;
    private readonly int signatureBytes;
    private readonly Lock gate = new();

    private SigningKey(X509Certificate2 certificate, X509Certificate2Collection chain)
    {
        (this.certificate, this.chain) = (certificate, chain);
        Subject = certificate.Subject;
        Name = certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false);
        IssuerName = certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: true);
        IsSelfSigned = certificate.SubjectName.RawData.AsSpan().SequenceEqual(certificate.IssuerName.RawData);
        Sha256Fingerprint = certificate.GetCertHashString(HashAlgorithmName.SHA256);
        ExpiresAt = certificate.NotAfter.ToUniversalTime();
        signatureBytes = chain.Sum(member => member.RawData.Length) + certificate.IssuerName.RawData.Length + 2048;
    }

    /// <summary>The distinguished name of the key's holder.</summary>
    public string Subject { get; }

    /// <summary>The holder's common name.</summary>
    public string Name { get; }

    /// <summary>The common name of whoever certified the key.</summary>
    public string IssuerName { get; }

    /// <summary>Whether the holder issued the key's certificate, so that nobody else vouches for it.</summary>
    public bool IsSelfSigned { get; }

    /// <summary>Of the key's certificate, as 64 hexadecimal digits.</summary>
    public string Sha256Fingerprint { get; }

    public DateTimeOffset ExpiresAt { get; }

    /// <summary>Whether a PDF that it signs keeps room free for <see cref="PdfTimeStamp"/>.</summary>
    public bool LeavesRoomForTimeStamp { get; set; }

    /// <summary>The most bytes that a signature takes.</summary>
    internal int MaxSignatureBytes => signatureBytes + (LeavesRoomForTimeStamp ? PdfTimeStamp.MostBytes : 0);

    /// <summary>A new RSA key of 3072 bits as a PKCS#12 file, valid for 25 years from the day before <paramref name="now"/>.</summary>
    /// <param name="pair">One from <see cref="GeneratePair"/>, where it was made ahead.</param>
    public static byte[] GenerateSelfSigned(string labName, DateTimeOffset now, string? password = null, RSAParameters? pair = null)
    {
        var commonName = string.Concat(PlainText.OneLine(labName).Trim().EnumerateRunes().Take(LongestCommonName));
        var name = new X500DistinguishedNameBuilder();
        name.AddCommonName(commonName.Length > 0 ? commonName : "Calibration laboratory");
        using var key = RSA.Create(pair ?? GeneratePair());
        var request = new CertificateRequest(name.Build(), key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(Signing, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddYears(SelfSignedYears));
        return certificate.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, password);
    }

    /// <summary>The slow part of making a key. The search for its primes can take a second.</summary>
    public static RSAParameters GeneratePair()
    {
        using var key = RSA.Create(3072);
        return key.ExportParameters(includePrivateParameters: true);
    }

    /// <summary>The key in a PKCS#12 (.p12 or .pfx) file, or why it cannot sign at <paramref name="now"/>.</summary>
    /// <param name="forAnyPurpose">Also takes a key that is certified only for other purposes, such as a TLS server.</param>
    public static Outcome<SigningKey> Load(byte[] pkcs12, string? password, DateTimeOffset now, bool forAnyPurpose = false)
    {
        X509Certificate2Collection chain;
        try
        {
            // macOS can only load a key into a keychain.
            var storage = OperatingSystem.IsMacOS() ? X509KeyStorageFlags.DefaultKeySet : X509KeyStorageFlags.EphemeralKeySet;
            chain = X509CertificateLoader.LoadPkcs12Collection(pkcs12, password, storage);
        }
        catch (CryptographicException)
        {
            return WhyNotOpened(pkcs12);
        }

        var withKey = chain.Where(member => member.HasPrivateKey).ToList();
        var errors = withKey.Count switch
        {
            0 => [new InputError("no-private-key", "The file holds no private key. Export it again with the key included.")],
            1 => Faults(withKey[0], now, forAnyPurpose).ToList(),
            _ => [new InputError(
                "several-private-keys", "The file holds several private keys. Export the one that is to sign, with its chain.")],
        };
        if (errors.Count == 0)
            return new SigningKey(withKey[0], chain);

        Release(chain);
        return new Outcome<SigningKey>(errors);
    }

    public void Dispose() => Release(chain);

    /// <summary>A detached CMS signature with SHA-256. It asks no server for anything.</summary>
    internal byte[] Sign(byte[] content)
    {
        lock (gate)
        {
            var signer = new CmsSigner(certificate) { DigestAlgorithm = new Oid(Sha256Oid), IncludeOption = X509IncludeOption.None };
            signer.Certificates.AddRange(chain);
            signer.SignedAttributes.Add(new Pkcs9SigningTime());
            var message = new SignedCms(new ContentInfo(content), detached: true);
            message.ComputeSignature(signer);
            return message.Encode();
        }
    }

    private static InputError WhyNotOpened(byte[] pkcs12)
    {
        try
        {
            Pkcs12Info.Decode(pkcs12, out _);
            return new InputError(
                "wrong-password", "The password does not open this key file. Enter the one that was set when it was exported.");
        }
        catch (CryptographicException)
        {
            return new InputError("not-pkcs12", "This is not a PKCS#12 file. Export the key and its certificate as one .p12 or .pfx file.");
        }
    }

    private static IEnumerable<InputError> Faults(X509Certificate2 certificate, DateTimeOffset now, bool forAnyPurpose)
    {
        var (start, end) = (certificate.NotBefore.ToUniversalTime(), certificate.NotAfter.ToUniversalTime());
        if (end < now)
            yield return new InputError("key-expired", $"The key's certificate expired on {Day(end)}. Ask its issuer for a new one.");
        if (start > now)
            yield return new InputError("key-not-yet-valid", $"The key's certificate is not valid until {Day(start)}. Load it then.");
        if (certificate.Extensions.OfType<X509KeyUsageExtension>().Any(usage => (usage.KeyUsages & Signing) == 0))
            yield return new InputError(
                "key-not-for-signing", "The key's certificate does not allow signing. Ask its issuer for one that does.");
        if (!forAnyPurpose && certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>().Any(IsForOtherPurposes))
        {
            yield return new InputError(
                "key-not-for-documents",
                "The key is certified only for other purposes, such as a TLS server, so PDF readers may reject its signatures. "
                + "Ask its issuer for one that is certified for signing documents.");
        }

        using var key = (AsymmetricAlgorithm?)certificate.GetRSAPublicKey() ?? certificate.GetECDsaPublicKey();
        if (key is null or RSA { KeySize: < 2048 })
            yield return new InputError("key-unsuitable", "The key is neither RSA of at least 2048 bits nor ECDSA. Use one that is.");

        static string Day(DateTime time) => Numbers.Date(DateOnly.FromDateTime(time));
    }

    /// <summary>RFC 5280, 4.2.1.12: a key with this extension may be used only for a purpose that it names.</summary>
    private static bool IsForOtherPurposes(X509EnhancedKeyUsageExtension usage) =>
        !usage.EnhancedKeyUsages.OfType<Oid>().Any(purpose => SigningPurposes.Contains(purpose.Value));

    private static void Release(X509Certificate2Collection certificates)
    {
        foreach (var member in certificates)
            member.Dispose();
    }
}
