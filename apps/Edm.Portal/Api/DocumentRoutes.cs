using Edm.Documents.Pdf;
using Edm.Lab.Certificates;
using Edm.Reporting.Certificates;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <summary>PDFs that are drawn when they are asked for, and not kept.</summary>
internal static class DocumentRoutes
{
    public const string Pdf = "application/pdf";

    public static void MapDocuments(this IEndpointRouteBuilder routes, IEndpointRouteBuilder api)
    {
        routes.Get("/sessions/{id:guid}/draft.pdf", DraftAsync).ExcludeFromDescription();
        api.Get("/sessions/{id:guid}/draft", DraftAsync)
            .WithTags("Sessions").ProducesFile(Pdf).WithSummary("The certificate that a result would get, marked as a draft");
        api.Get("/certificates/{number}/label", async (string number, CertificateComposer composer, CancellationToken stop) =>
                Results.File(await composer.LabelAsync(number, stop), Pdf, $"{number}-label.pdf"))
            .WithTags("Certificates").ProducesFile(Pdf).WithSummary("A label for the instrument, with the certificate's QR code");
    }

    private static async Task<IResult> DraftAsync(Guid id, int? revision, DraftCertificates drafts, CancellationToken stop) =>
        Results.File(CertificateDocuments.Draft(await drafts.GetAsync(id, revision, stop)), Pdf);
}
