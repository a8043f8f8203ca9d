using System.Security.Claims;
using Edm.Lab.Certificates;
using Edm.Lab.Sessions;
using Edm.Platform.Data;
using Edm.Platform.Files;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Edm.Reporting.Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

internal static class CertificateRoutes
{
    public static void MapCertificates(this IEndpointRouteBuilder api)
    {
        var certificates = api.MapGroup("/certificates").WithTags("Certificates");
        certificates.Get("", ListAsync).WithSummary("List or search certificates, newest first");
        certificates.Get("/{number}", (string number, CertificateViews views, CancellationToken stop) => views.GetAsync(number, stop))
            .WithSummary("A certificate's record and results");
        certificates.Get("/{number}/pdf", async (string number, CertificateQueries queries, FileStore files, CancellationToken stop) =>
                Results.File(
                    await files.ReadAsync((await queries.GetAsync(number, stop)).PdfSha256, stop), "application/pdf", $"{number}.pdf"))
            .ProducesFile("application/pdf").WithSummary("The signed PDF, as issued");
        certificates.Get("/{number}/dcc", async (string number, CertificateQueries queries, FileStore files, CancellationToken stop) =>
                Results.File(
                    await files.ReadAsync((await queries.GetAsync(number, stop)).DccSha256, stop), "application/xml", $"{number}.xml"))
            .ProducesFile("application/xml").WithSummary("The Digital Calibration Certificate");
        certificates.Post("/{number}/confirmation", ConfirmAsync).OnlyFor(Role.Signatory)
            .WithSummary("Confirm that a certificate under review stands as it is");
        certificates.Post("/{number}/withdrawal", WithdrawAsync).OnlyFor(Role.Signatory)
            .WithSummary("Withdraw a certificate; its record stays");

        var open = api.MapGroup("/verifications/{code}").WithTags("Certificates").AllowAnonymous().RequireRateLimiting(RateLimits.Public)
            .WithMetadata(new TakesCertificateCopyAttribute());
        open.Get("", (string code, CertificateQueries queries, CancellationToken stop) => queries.VerifyAsync(code, null, stop))
            .WithSummary("Whether the certificate with this code in its QR address is valid");
        open.Post("", async (string code, HttpRequest request, CertificateQueries queries, CancellationToken stop) =>
                await queries.VerifyAsync(code, (await (await request.MultipartAsync()).RequiredPartAsync("copy")).Content, stop))
            .TakesParts("copy").WithSummary("Check a copy against the issued bytes");
    }

    private static Task<Paged<Certificate>> ListAsync(
        [AsParameters] PageQuery page, bool? underReview, Guid? instrumentId, CertificateQueries certificates, CancellationToken stop) =>
        certificates.ListAsync(page, instrumentId, underReview, stop);

    private static async Task<CertificateView> ConfirmAsync(
        string number, ReasonRequest request, ClaimsPrincipal user, SessionLife life, CertificateViews views, CancellationToken stop)
    {
        await life.ConfirmAsync(number, request.Reason, reviewsSeen: null, user.Actor(), stop);
        return await views.GetAsync(number, stop);
    }

    private static async Task<CertificateView> WithdrawAsync(
        string number, ReasonRequest request, ClaimsPrincipal user, SessionLife life, CertificateViews views, CancellationToken stop)
    {
        await life.WithdrawAsync(number, request.Reason, user.Actor(), stop);
        return await views.GetAsync(number, stop);
    }
}
