using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Edm.Platform.Audit;

/// <summary>Binds a table to the audit trail.</summary>
public static class AuditBinding
{
    /// <summary>
    /// Each write then seals in the trail what it stores in this table, and <see cref="AuditCheck"/> finds any row that was altered,
    /// added or removed in another way. So change the rows only inside a write, as tracked entities or by <c>Append</c>: never by
    /// <c>ExecuteUpdate</c>, <c>ExecuteDelete</c>, SQL, or a cascade in the database.
    /// </summary>
    /// <param name="noun">What people call a row, such as "certificate".</param>
    /// <param name="except">Properties that are no part of the record, such as a counter or the words to search by.</param>
    /// <param name="subject">
    /// The property that holds the subject of a row's audit entries. Only <see cref="AuditCheck.RequireIntactAsync"/> needs it.
    /// </param>
    /// <param name="only">The properties that are the record, where all others are not.</param>
    public static EntityTypeBuilder<T> BindToAudit<T>(
        this EntityTypeBuilder<T> table, string noun, string[]? except = null, string? subject = null, string[]? only = null)
        where T : class
    {
        table.HasAnnotation(BoundTable.NounAnnotation, noun);
        if (subject is not null)
            table.HasAnnotation(BoundTable.SubjectAnnotation, subject);
        if (except is not null)
            table.HasAnnotation(BoundTable.ExceptAnnotation, string.Join(' ', except));
        if (only is not null)
            table.HasAnnotation(BoundTable.OnlyAnnotation, string.Join(' ', only));
        return table;
    }
}
