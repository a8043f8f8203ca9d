using System.Security.Claims;
using System.Text;
using Edm.Contracts;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Edm.Reporting.Mail;
using Edm.Reporting.Notices;
using Edm.Reporting.Schedule;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <param name="CustomerId">Limits the feed to one customer's instruments.</param>
public sealed record CalendarFeedRequest(string Name, Guid? CustomerId = null);

/// <param name="Kind">instrument, standard or baseline.</param>
/// <param name="WithinDays">Due by that many days from today; −1 gives what is overdue.</param>
public sealed record DueQuery(string? Kind = null, Guid? CustomerId = null, int? WithinDays = null)
{
    internal DueFilter ToFilter() => new(Fields.ParseEnum<EquipmentKind>(Kind, "kind"), CustomerId, WithinDays);
}

internal static class NoticeRoutes
{
    public static void MapNotices(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Due dates and notices");
        routes.Get("/due", ([AsParameters] DueQuery query, [AsParameters] PageQuery page, DueList due, CancellationToken stop) =>
            due.ListAsync(query.ToFilter(), page, stop)).WithSummary("What falls due, earliest first");
        routes.Get("/due.csv", async ([AsParameters] DueQuery query, string? q, DueList due, CancellationToken stop) =>
                Results.File(Encoding.UTF8.GetBytes('\uFEFF' + await due.CsvAsync(query.ToFilter(), q, stop)), "text/csv", "due.csv"))
            .ProducesFile("text/csv").WithSummary("The whole due list as CSV");

        routes.Get(
                "/notices",
                (string? status, Guid? equipmentId, [AsParameters] PageQuery page, RecalibrationNotices notices, CancellationToken stop) =>
                    notices.ListAsync(Fields.ParseEnum<NoticeStatus>(status, "status"), equipmentId, page, stop))
            .WithSummary("Notices, newest first");
        routes.Post("/notices/sweep", (NoticeSweep sweep, CancellationToken stop) => sweep.RunAsync(stop))
            .OnlyFor(Role.Admin).WithSummary("Run the scheduled check now");
        routes.Post("/notices/{id:guid}/retry", (Guid id, ClaimsPrincipal user, RecalibrationNotices notices, CancellationToken stop) =>
            notices.RetryAsync(id, user.Actor(), stop).NoContent()).WithSummary("Retry a notice that failed or had nobody to go to");
        routes.Get("/mail", (string? status, [AsParameters] PageQuery page, MailJobs jobs, CancellationToken stop) =>
            jobs.ListAsync(Fields.ParseEnum<MailStatus>(status, "status"), page, stop)).WithSummary("Every mail, newest first");
        routes.Post("/mail/{id:guid}/retry", (Guid id, ClaimsPrincipal user, MailJobs jobs, CancellationToken stop) =>
            jobs.RetryAsync(id, user.Actor(), stop).NoContent()).WithSummary("Retry a mail to a signatory or customer that failed");

        routes.Get("/calendar-feeds", ([AsParameters] PageQuery page, CalendarFeeds feeds, CancellationToken stop) =>
                feeds.ListAsync(page, stop))
            .WithSummary("The calendar feeds");
        routes.Post(
                "/calendar-feeds",
                (CalendarFeedRequest request, ClaimsPrincipal user, CalendarFeeds feeds, CancellationToken stop) =>
                    feeds.CreateAsync(request.Name, request.CustomerId, user.Actor(), stop))
            .WithSummary("Make a feed; its address is given this once");
        routes.Delete("/calendar-feeds/{id:guid}", (Guid id, ClaimsPrincipal user, CalendarFeeds feeds, CancellationToken stop) =>
            feeds.RevokeAsync(id, user.Actor(), stop).NoContent()).WithSummary("Revoke a feed");
    }

    public static void MapCalendarFeed(this IEndpointRouteBuilder routes) => routes
        .Get("/calendar/{secret}.ics", async (string secret, CalendarFeeds feeds, CancellationToken stop) =>
            Results.Text(await feeds.ReadAsync(secret, stop), "text/calendar; charset=utf-8"))
        .AllowAnonymous().RequireRateLimiting(RateLimits.Public).ProducesFile("text/calendar").WithTags("Due dates and notices")
        .WithSummary("Due dates as iCalendar");
}
