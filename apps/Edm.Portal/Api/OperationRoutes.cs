using System.Security.Claims;
using Edm.Lab.Doctor;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Edm.Platform.Messaging;
using Edm.Portal.Accounts;
using Edm.Reporting.Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <param name="LastNumber">The last certificate number that any copy of the lab issued; "0" where none did.</param>
public sealed record LastNumberRequest(string LastNumber);

internal static class OperationRoutes
{
    public static void MapOperations(this IEndpointRouteBuilder api)
    {
        var parked = api.MapGroup("/parked-messages").WithTags("Operations").OnlyFor(Role.Admin);
        parked.Get("", ([AsParameters] PageQuery page, ParkedMessages messages, CancellationToken stop) =>
                messages.ListAsync(page, stop))
            .WithSummary("Messages that kept failing");
        parked.Post("/{id:guid}/retry", (Guid id, ClaimsPrincipal user, ParkedMessages messages, CancellationToken stop) =>
            messages.RetryAsync(id, user.Actor(), stop).NoContent()).WithSummary("Try a parked message again");

        var audit = api.MapGroup("/audit").WithTags("Operations").OnlyFor(Role.Signatory, Role.Admin);
        audit.Get("", (string? subject, [AsParameters] PageQuery page, AuditTrail trail, CancellationToken stop) =>
                trail.ListAsync(subject, page, stop))
            .WithSummary("The audit trail, newest first");
        audit.Get("/verification", (string? head, AuditCheck check, CancellationToken stop) => check.VerifyAsync(head, stop))
            .WithSummary("Check the chain and the stored files");

        api.Get("/doctor", (LabDoctor doctor, CancellationToken stop) => doctor.ExamineAsync(stop))
            .WithTags("Operations").OnlyFor(Role.Admin).WithSummary("Check the lab's set-up");

        var series = api.MapGroup("/settings/certificate-numbers").WithTags("Settings").OnlyFor(Role.Admin);
        series.Get("", (CertificateNumbers numbers, CancellationToken stop) => numbers.GetAsync(stop))
            .WithSummary("Where the series of certificate numbers stands");
        var confirm = (LastNumberRequest body, ClaimsPrincipal user, CertificateNumbers numbers, CancellationToken stop) =>
            numbers.ConfirmAsync(body.LastNumber, user.Actor(), stop).NoContent();
        series.Post("/confirmation", confirm).WithSummary("Resume the series after a restore");
    }
}
