using System.Data.Common;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Edm.Platform.Data;

/// <summary>A new row, with its columns as they will be stored.</summary>
internal sealed record NewRow(IEntityType Table, Dictionary<IProperty, object?> Stored)
{
    public static NewRow Of(LabDb db, object row)
    {
        var table = db.Model.FindEntityType(row.GetType()) ?? throw new InvalidOperationException($"{row.GetType().Name} has no table.");
        var stored = table.GetProperties().ToDictionary(column => column, column => column.ToStored(column.GetGetter().GetClrValue(row)));
        return new(table, stored);
    }
}

/// <summary>New rows that go to SQLite past EF's change tracker, which takes several times as long over a row as SQLite does.</summary>
internal sealed class AppendedRows(LabDb db)
{
    private readonly List<NewRow> rows = [];
    private readonly Dictionary<IEntityType, DbCommand> inserts = [];

    public void Add(NewRow row) => rows.Add(row);

    /// <summary>In the order in which they were added.</summary>
    public void Save()
    {
        foreach (var (table, stored) in rows)
        {
            if (!inserts.TryGetValue(table, out var insert))
                inserts[table] = insert = Prepare(table);
            var at = 0;
            foreach (var column in table.GetProperties())
                insert.Parameters[at++].Value = stored[column] ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }

        rows.Clear();
    }

    /// <summary>Call it at the end of each transaction.</summary>
    public void Clear()
    {
        rows.Clear();
        foreach (var command in inserts.Values)
            command.Dispose();
        inserts.Clear();
    }

    private DbCommand Prepare(IEntityType table)
    {
        IProperty[] columns = [.. table.GetProperties()];
        var names = Array.ConvertAll(columns, column => "@" + column.Name);
        var command = db.NewCommand($"INSERT INTO {db.NameOf(table)} ({db.NamesOf(columns)}) VALUES ({string.Join(", ", names)})");
        foreach (var name in names)
            command.AddParameter(name);
        return command;
    }
}
