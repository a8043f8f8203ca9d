using Edm.Platform.Data;

namespace Edm.Platform.Files;

/// <summary>Original files and issued documents, in the database.</summary>
public sealed class FileStore(LabDb db)
{
    private static readonly CompiledQuery<string, int?> SizeOf =
        new((db, sha256) => db.Read<StoredFile>().Where(file => file.Sha256 == sha256).Select(file => (int?)file.Content.Length));

    private static readonly CompiledQuery<string, byte[]> ContentOf =
        new((db, sha256) => db.Read<StoredFile>().Where(file => file.Sha256 == sha256).Select(file => file.Content));

    private static readonly CompiledQuery<string, byte[]> ContentIfSmall = new((db, sha256) => db.Read<StoredFile>()
        .Where(file => file.Sha256 == sha256 && file.Content.Length < LargeWork.StoredBytes).Select(file => file.Content));

    /// <summary>Adds a file to the write in progress, unless it is kept already.</summary>
    public async Task KeepAsync(StoredFile file, CancellationToken cancellation)
    {
        if (await SizeOf.FirstOrDefaultAsync(db, file.Sha256, cancellation) is null)
            db.Append(file);
    }

    /// <summary>The bytes of these files together, without loading them.</summary>
    public async Task<long> SizeAsync(IEnumerable<string> sha256s, CancellationToken cancellation)
    {
        long size = 0;
        foreach (var sha256 in sha256s)
            size += await SizeOf.FirstOrDefaultAsync(db, sha256, cancellation) ?? 0;
        return size;
    }

    /// <summary>The bytes as they were kept. Altered bytes are never handed out.</summary>
    public async Task<byte[]> ReadAsync(string sha256, CancellationToken cancellation)
    {
        var content = await ContentIfSmall.FirstOrDefaultAsync(db, sha256, cancellation);
        if (content is null)
        {
            await db.TakeTurnIfAsync(() => Task.FromResult(true), cancellation);
            content = await ContentOf.FirstOrDefaultAsync(db, sha256, cancellation);
        }

        return content is not null && StoredFile.HashOf(content) == sha256
            ? content
            : throw new InvalidDataException($"The stored file {sha256} is missing or was altered. Restore it from a backup.");
    }
}
