using System.Security.Claims;
using Edm.Calibration.Comparisons;
using Edm.Calibration.Nonconformities;
using Edm.Lab.Comparisons;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

public sealed record ActionTakenRequest(string ActionTaken);

/// <param name="CertificateNumber">Ours.</param>
public sealed record ComparisonRequest(string CertificateNumber, OtherLaboratory Other);

/// <summary>Nonconformities, and comparisons with other laboratories.</summary>
internal static class QualityRoutes
{
    public static void MapNonconformities(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/nonconformities").WithTags("Nonconformities");
        routes.Get("", ([AsParameters] PageQuery page, string? status, Guid? instrumentId, NonconformityQueries all, CancellationToken stop) =>
                all.ListAsync(Fields.ParseEnum<NonconformityStatus>(status, "status"), instrumentId, page, stop))
            .WithSummary("List the instruments that did not conform, newest first");
        routes.Get("/{id:guid}", (Guid id, NonconformityQueries all, CancellationToken stop) => all.GetAsync(id, stop))
            .WithSummary("A nonconformity with its period in doubt and its errors");
        routes.Post("/{id:guid}/closure", CloseAsync).OnlyFor(Role.Signatory).WithSummary("Close a nonconformity, with the action taken");
    }

    public static void MapComparisons(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/comparisons").WithTags("Comparisons");
        routes.Post("", CompareAsync).WithSummary("Compare a certificate's result with another laboratory's, by En");
        routes.Get("", ([AsParameters] PageQuery page, Guid? sessionId, ComparisonRecords all, CancellationToken stop) =>
                all.ListAsync(sessionId, page, stop))
            .WithSummary("List comparisons, newest first");
        routes.Get("/{id:guid}", (Guid id, ComparisonRecords all, CancellationToken stop) => all.GetAsync(id, stop))
            .WithSummary("A comparison with the En of each quantity");
        routes.Get("/{id:guid}/report", async (Guid id, CertifiedComparisons comparisons, CancellationToken stop) =>
                Results.File((await comparisons.ReportAsync(id, stop)).Pdf(), DocumentRoutes.Pdf, "comparison.pdf"))
            .ProducesFile(DocumentRoutes.Pdf).WithSummary("The comparison's report, with its plot");
        routes.Post("/{id:guid}/withdrawal", (Guid id, ReasonRequest request, ClaimsPrincipal user, ComparisonRecords all, CancellationToken stop) =>
                all.WithdrawAsync(id, request.Reason, user.Actor(), stop).NoContent())
            .OnlyFor(Role.Signatory).WithSummary("Withdraw a comparison that was entered wrongly; its record stays");
    }

    private static async Task<Nonconformity> CloseAsync(
        Guid id, ActionTakenRequest request, ClaimsPrincipal user, NonconformityCommands commands, NonconformityQueries all, CancellationToken stop)
    {
        await commands.CloseAsync(id, request.ActionTaken, user.Actor(), stop);
        return await all.GetAsync(id, stop);
    }

    private static async Task<Created<Comparison>> CompareAsync(
        ComparisonRequest request, ClaimsPrincipal user, CertifiedComparisons comparisons, CancellationToken stop)
    {
        var comparison = await comparisons.AddAsync(request.CertificateNumber, request.Other, user.Actor(), stop);
        return TypedResults.Created($"{ApiRoutes.Root}/comparisons/{comparison.Id}", comparison);
    }
}
