using System.Security.Claims;
using Edm.Intake.Attachments;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

internal static class AttachmentRoutes
{
    public static void MapAttachments(this IEndpointRouteBuilder api)
    {
        foreach (var kind in Enum.GetValues<SubjectKind>())
        {
            var noun = DisplayFormat.InField(kind);
            var ofRecord = api.MapGroup($"/{noun}s/{{id:guid}}/attachments").WithTags("Attachments");
            ofRecord.Get("", async (Guid id, AttachedFiles files, CancellationToken stop) =>
                    (await files.ListAsync(new(kind, id), stop)).Whole())
                .WithSummary($"The files attached to a {noun}");
            ofRecord.Post("", async (Guid id, HttpRequest request, ClaimsPrincipal user, AttachedFiles files, CancellationToken stop) =>
                {
                    var upload = await (await request.MultipartAsync()).RequiredPartAsync("file", AttachedFiles.MaxBytes);
                    var attached = await files.AddAsync(new(kind, id), upload, user.Actor(), stop);
                    return TypedResults.Created($"{ApiRoutes.Root}/attachments/{attached.Id}", attached);
                })
                .TakesParts("file").WithSummary($"Attach a photograph or a PDF to a {noun}");
        }

        var attachment = api.MapGroup("/attachments/{id:guid}").WithTags("Attachments");
        attachment.Get("", DownloadAsync).ProducesFile("application/octet-stream").WithSummary("An attached file, as a download");
        attachment.Post("/removal", (Guid id, ReasonRequest request, ClaimsPrincipal user, AttachedFiles files, CancellationToken stop) =>
                files.RemoveAsync(id, request.Reason, user.Actor(), stop).NoContent())
            .WithSummary("Remove an attachment; the audit trail keeps its hash");
    }

    /// <summary>It is a download of a harmless type. Should a browser show it all the same, the sandbox lets nothing in it run.</summary>
    private static async Task<IResult> DownloadAsync(Guid id, HttpResponse response, AttachedFiles files, CancellationToken stop)
    {
        var (file, content) = await files.ReadAsync(id, stop);
        response.Headers.ContentSecurityPolicy = "default-src 'none'; frame-ancestors 'none'; sandbox";
        return Results.File(content, file.MediaType, file.Name);
    }
}
