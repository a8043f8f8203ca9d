using System.Security.Claims;
using System.Text;
using Edm.Documents.Pdf;
using Edm.Formats;
using Edm.Formats.Sessions;
using Edm.Intake.Customers;
using Edm.Lab.Sessions;
using Edm.Platform;
using Edm.Portal.Accounts;
using Edm.Portal.Toolbox;
using Edm.Portal.Web;
using Edm.Reporting.Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

public sealed record InvitationRequest(string FullName, string Email);

/// <param name="CustomerId">The customer whose records the person may see. Left out, their organisation becomes a new customer.</param>
public sealed record SignUpApproval(Guid? CustomerId = null);

/// <param name="Revision">Required once the session has been revised.</param>
public sealed record ReviewRequest(int? Revision = null);

/// <summary>Customers' contacts and accounts, and their own measurements.</summary>
internal static class SelfServiceRoutes
{
    public static void MapSelfService(this IEndpointRouteBuilder api)
    {
        api.MapContacts();
        api.MapSignUps();
        var session = api.MapGroup("/sessions/{id:guid}").WithTags("Sessions");
        session.Get("/report", ReportAsync).ProducesFile("application/pdf").WithSummary("The result as a report, marked as not a certificate");
        session.Post("/review-request", RequestReviewAsync).WithSummary("Ask the lab to review a customer's own measurement");
        api.Post("/certificates/{number}/corrections", CorrectAsync).TakesParts("distances", "fileHints?").WithTags("Certificates")
            .ProducesFile("application/json").WithSummary("Apply a certificate to field distances, as edm correct --json does");
    }

    private static void MapContacts(this IEndpointRouteBuilder api)
    {
        var customer = api.MapGroup("/customers/{id:guid}").WithTags("Customers");
        customer.Get("/contacts", async (Guid id, Contacts contacts, CancellationToken stop) => (await contacts.ListAsync(id, stop)).Whole())
            .WithSummary("A customer's contacts");
        customer.Post("/contacts", (Guid id, ContactDetails details, ClaimsPrincipal user, Contacts contacts, CancellationToken stop) =>
                contacts.SaveAsync(id, details, user.Actor(), stop))
            .WithSummary("Add a contact, or change the one with this address");
        customer.Delete(
                "/contacts/{contactId:guid}",
                (Guid id, Guid contactId, ClaimsPrincipal user, Contacts contacts, CancellationToken stop) =>
                    contacts.RemoveAsync(id, contactId, user.Actor(), stop).NoContent())
            .WithSummary("Remove a contact");
        customer.Post(
                "/invitations",
                (Guid id, InvitationRequest request, ClaimsPrincipal user, Invitations invitations, CancellationToken stop) =>
                    invitations.InviteAsync(id, request.FullName, request.Email, user.Actor(), stop))
            .WithSummary("Give a person an account for this customer, and mail them its link");
    }

    private static void MapSignUps(this IEndpointRouteBuilder api)
    {
        var admin = api.MapGroup("").WithTags("Customers").OnlyFor(Role.Admin);
        admin.Get("/settings/customers", (CustomerSettings settings, CancellationToken stop) => settings.GetAsync(stop))
            .WithSummary("Read whether sign-up is open, and the customers' limits");
        admin.Put(
                "/settings/customers",
                (CustomerPolicy policy, string? reason, ClaimsPrincipal user, CustomerSettings settings, CancellationToken stop) =>
                    settings.SetAsync(policy, user.Actor(), reason, stop).NoContent())
            .WithSummary("Set whether sign-up is open, and the customers' limits");
        admin.Get("/sign-ups", async (SignUps signUps, CancellationToken stop) => (await signUps.ListAsync(stop)).Whole())
            .WithSummary("The sign-ups whose address is confirmed");
        admin.Post(
                "/sign-ups/{id:guid}/invitation",
                (Guid id, SignUpApproval? approval, ClaimsPrincipal user, SignUps signUps, CancellationToken stop) =>
                    signUps.ApproveAsync(id, approval?.CustomerId, user.Actor(), stop))
            .WithSummary("Approve a sign-up, which invites the person");
        admin.Delete("/sign-ups/{id:guid}", (Guid id, ClaimsPrincipal user, SignUps signUps, CancellationToken stop) =>
                signUps.DeclineAsync(id, user.Actor(), stop).NoContent())
            .WithSummary("Decline a sign-up");
    }

    private static async Task<IResult> ReportAsync(Guid id, int? revision, SessionViews sessions, CancellationToken stop)
    {
        var shown = await sessions.GetAsync(id, revision, stop);
        if (shown is not { Result: { } result, Status: not SessionStatus.Rejected })
            throw RefusedException.Conflict("no-report", "There is no report of a revision that has no result, or that was rejected.");
        return Results.File(ReportPdf.Create([(shown.Session, result)]), "application/pdf", $"{shown.Number}-report.pdf");
    }

    private static async Task<IResult> CorrectAsync(
        string number, HttpRequest request, CertificateQueries certificates, ToolboxQueries toolbox, CancellationToken stop)
    {
        await certificates.GetAsync(number, stop);
        var form = await request.MultipartAsync();
        var hints = await form.PartAsync("fileHints", Limits.MaxSessionBytes) is { } json
            ? SessionReader.ReadHints(Encoding.UTF8.GetString(json.Content), "fileHints").OrThrow()
            : null;
        var corrected = await toolbox.CorrectAsync(number, await form.RequiredPartAsync("distances"), hints, stop);
        return Results.Text(corrected.ToJson(), "application/json");
    }

    private static async Task<Accepted<SessionReceipt>> RequestReviewAsync(
        Guid id, ReviewRequest? request, ClaimsPrincipal user, SessionLife life, CancellationToken stop)
    {
        await life.RequestReviewAsync(id, request?.Revision, user.Actor(), stop);
        return TypedResults.Accepted($"{ApiRoutes.Root}/sessions/{id}", new SessionReceipt(id, SessionStatus.Received));
    }
}
