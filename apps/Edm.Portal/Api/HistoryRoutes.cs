using System.Security.Claims;
using Edm.Calibration.History;
using Edm.Intake.Registers;
using Edm.Lab.History;
using Edm.Portal.Accounts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

public sealed record RepairRequest(DateOnly ServicedOn, string Description);

internal static class HistoryRoutes
{
    public static void MapHistory(this IEndpointRouteBuilder api)
    {
        var instrument = api.MapGroup("/instruments/{id:guid}").WithTags("History");
        instrument.Get("/history", (Guid id, InstrumentHistories histories, CancellationToken stop) =>
                histories.GetAsync(id, stop))
            .WithSummary("An instrument's calibrations, repairs, steps, drift and due date");
        instrument.Post("/repairs", (Guid id, RepairRequest request, ClaimsPrincipal user, Repairs repairs, CancellationToken stop) =>
                repairs.RecordAsync(id, request.ServicedOn, request.Description, user.Actor(), stop))
            .WithSummary("Record a repair or service, which makes it due");
        instrument.Post(
                "/repairs/{entryId:guid}/withdrawal",
                (Guid id, Guid entryId, ReasonRequest request, ClaimsPrincipal user, Repairs repairs, CancellationToken stop) =>
                    repairs.StrikeAsync(id, entryId, request.Reason, user.Actor(), stop).NoContent())
            .WithSummary("Strike a repair that was recorded wrongly");
        instrument.Post(
                "/earlier-calibrations",
                (Guid id, CalibrationSummary findings, ClaimsPrincipal user, InstrumentHistories histories, CancellationToken stop) =>
                    histories.EnterAsync(id, findings, user.Actor(), stop))
            .WithSummary("Enter a calibration made elsewhere");
        instrument.Post(
                "/earlier-calibrations/{entryId:guid}/withdrawal",
                (Guid id, Guid entryId, ReasonRequest request, ClaimsPrincipal user, HistoryEntries history, CancellationToken stop) =>
                    history.StrikeAsync(id, entryId, request.Reason, user.Actor(), stop).NoContent())
            .WithSummary("Strike a calibration that was entered wrongly");
    }
}
