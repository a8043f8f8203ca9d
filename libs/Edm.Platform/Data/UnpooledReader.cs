using System.Collections;
using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Edm.Platform.Data;

/// <summary>Reads PostgreSQL's rows column by column, into values that the garbage collector can take back.</summary>
/// <remarks>
/// Npgsql reads a large row, and a long text, into a buffer from the shared pool, which then keeps one such buffer for each thread.
/// A few large results would fill the heap that way.
/// </remarks>
internal sealed class UnpooledReader(DbDataReader columns) : DbDataReader
{
    private object[] row = [];

    /// <summary>Reads the queries of <see cref="LargeWork"/> in this way.</summary>
    public static IInterceptor ForLargeWork { get; } = new LargeQueries();

    public override int Depth => columns.Depth;

    public override int FieldCount => columns.FieldCount;

    public override bool HasRows => columns.HasRows;

    public override bool IsClosed => columns.IsClosed;

    public override int RecordsAffected => columns.RecordsAffected;

    public override object this[int ordinal] => row[ordinal];

    public override object this[string name] => row[GetOrdinal(name)];

    public static async Task<DbDataReader> ExecuteAsync(DbCommand query, CancellationToken cancellation) =>
        new UnpooledReader(await query.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation));

    public override async Task<bool> ReadAsync(CancellationToken cancellationToken)
    {
        row = new object[FieldCount];
        if (!await columns.ReadAsync(cancellationToken))
            return false;
        for (var at = 0; at < row.Length; at++)
            row[at] = await ReadColumnAsync(at, cancellationToken);
        return true;
    }

    public override bool Read() => ReadAsync(CancellationToken.None).GetAwaiter().GetResult();

    public override bool NextResult() => columns.NextResult();

    public override void Close() => columns.Close();

    public override Task CloseAsync() => columns.CloseAsync();

    public override async ValueTask DisposeAsync()
    {
        await columns.DisposeAsync();
        await base.DisposeAsync();
    }

    public override T GetFieldValue<T>(int ordinal) =>
        row[ordinal] is T value ? value : (T)Convert.ChangeType(row[ordinal], typeof(T), CultureInfo.InvariantCulture);

    public override bool IsDBNull(int ordinal) => row[ordinal] is DBNull;

    public override object GetValue(int ordinal) => row[ordinal];

    public override bool GetBoolean(int ordinal) => GetFieldValue<bool>(ordinal);

    public override byte GetByte(int ordinal) => GetFieldValue<byte>(ordinal);

    public override char GetChar(int ordinal) => GetFieldValue<char>(ordinal);

    public override DateTime GetDateTime(int ordinal) => GetFieldValue<DateTime>(ordinal);

    public override decimal GetDecimal(int ordinal) => GetFieldValue<decimal>(ordinal);

    public override double GetDouble(int ordinal) => GetFieldValue<double>(ordinal);

    public override float GetFloat(int ordinal) => GetFieldValue<float>(ordinal);

    public override Guid GetGuid(int ordinal) => GetFieldValue<Guid>(ordinal);

    public override short GetInt16(int ordinal) => GetFieldValue<short>(ordinal);

    public override int GetInt32(int ordinal) => GetFieldValue<int>(ordinal);

    public override long GetInt64(int ordinal) => GetFieldValue<long>(ordinal);

    public override string GetString(int ordinal) => GetFieldValue<string>(ordinal);

    public override string GetDataTypeName(int ordinal) => columns.GetDataTypeName(ordinal);

    public override Type GetFieldType(int ordinal) => columns.GetFieldType(ordinal);

    public override string GetName(int ordinal) => columns.GetName(ordinal);

    public override int GetOrdinal(string name) => columns.GetOrdinal(name);

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    public override int GetValues(object[] values) => throw new NotSupportedException();

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        throw new NotSupportedException();

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) =>
        throw new NotSupportedException();

    private async Task<object> ReadColumnAsync(int at, CancellationToken cancellation)
    {
        if (await columns.IsDBNullAsync(at, cancellation))
            return DBNull.Value;
        if (columns.GetFieldType(at) != typeof(string))
            return await columns.GetFieldValueAsync<object>(at, cancellation);

        await using var text = columns.GetStream(at);
        var bytes = new byte[text.Length];
        await text.ReadExactlyAsync(bytes, cancellation);
        return Encoding.UTF8.GetString(bytes);
    }

    private sealed class LargeQueries : DbCommandInterceptor
    {
        public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result,
            CancellationToken cancellationToken = default) =>
            LargeWork.HasTurn && eventData.CommandSource == CommandSource.LinqQuery
                ? InterceptionResult<DbDataReader>.SuppressWithResult(await ExecuteAsync(command, cancellationToken))
                : result;
    }
}
