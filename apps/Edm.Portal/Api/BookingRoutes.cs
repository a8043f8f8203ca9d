using System.Globalization;
using System.Security.Claims;
using Edm.Intake.Bookings;
using Edm.Lab.Bookings;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <param name="Start">An ISO time with its offset, such as 2027-03-01T08:00:00+08:00.</param>
/// <param name="CustomerId">For whom staff book.</param>
public sealed record BookingRequest(Guid BaselineId, string Start, string End, string? Note = null, Guid? CustomerId = null);

public sealed record CancellationRequest(string? Reason = null);

/// <param name="LastDay">The first day where not given.</param>
public sealed record ClosureRequest(DateOnly FirstDay, DateOnly? LastDay = null, string? Reason = null);

internal static class BookingRoutes
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", "yyyy-MM-dd'T'HH:mmzzz", "yyyy-MM-dd'T'HH:mm'Z'",
    ];

    public static void MapBookings(this IEndpointRouteBuilder api)
    {
        var bookings = api.MapGroup("/bookings").WithTags("Bookings");
        bookings.Post("", BookAsync).WithSummary("Book a baseline; 409 where that overlaps another booking");
        bookings.Get(
                "",
                ([AsParameters] BookingFilter filter, [AsParameters] PageQuery page, BookingQueries queries, CancellationToken stop) =>
                    queries.ListAsync(filter, page, stop))
            .WithSummary("The bookings ahead, earliest first; all=true adds past and cancelled ones");
        bookings.Get("/{id:guid}", (Guid id, BookingQueries queries, CancellationToken stop) => queries.GetAsync(id, stop))
            .WithSummary("One booking");
        bookings.Get("/{id:guid}/calendar", CalendarAsync).ProducesFile("text/calendar").WithSummary("A booking as iCalendar");
        bookings.Post(
                "/{id:guid}/cancellation",
                (Guid id, CancellationRequest? request, ClaimsPrincipal user, BookingLife life, CancellationToken stop) =>
                    life.CancelAsync(id, request?.Reason, user.Actor(), stop))
            .WithSummary("Cancel a booking");

        var baseline = api.MapGroup("/baselines/{id:guid}").WithTags("Bookings");
        baseline.Get("/availability", (Guid id, ClaimsPrincipal user, BookingQueries queries, CancellationToken stop) =>
                queries.AvailabilityAsync(id, user.Actor(), stop))
            .WithSummary("Access notes, closed days, and the times that are taken");
        baseline.Get("/access", (Guid id, BaselineAccesses accesses, CancellationToken stop) => accesses.GetAsync(id, stop))
            .WithSummary("To which customers a baseline is open");
        baseline.Put("/access", (Guid id, AccessDetails details, ClaimsPrincipal user, BaselineAccesses all, CancellationToken stop) =>
                all.SetAsync(id, details, user.Actor(), stop).NoContent())
            .WithSummary("Open a baseline to customers, or close it");
        baseline.Post(
                "/closures",
                (Guid id, ClosureRequest request, ClaimsPrincipal user, BookingCommands commands, CancellationToken stop) =>
                    commands.CloseAsync(id, request.FirstDay, request.LastDay ?? request.FirstDay, request.Reason, user.Actor(), stop))
            .WithSummary("Close a baseline for some days");
        baseline.Delete(
                "/closures/{closureId:guid}",
                (Guid id, Guid closureId, ClaimsPrincipal user, BookingCommands commands, CancellationToken stop) =>
                    commands.ReopenAsync(id, closureId, user.Actor(), stop).NoContent())
            .WithSummary("Open closed days again");
    }

    private static async Task<Created<Booking>> BookAsync(BookingRequest request, ClaimsPrincipal user, BookingLife life, CancellationToken stop)
    {
        var details = new BookingDetails(
            request.BaselineId, Moment(request.Start, "start"), Moment(request.End, "end"), request.Note, request.CustomerId);
        var booking = await life.BookAsync(details, user.Actor(), user.Email(), stop);
        return TypedResults.Created($"{ApiRoutes.Root}/bookings/{booking.Id}", booking);
    }

    private static async Task<IResult> CalendarAsync(Guid id, BookingQueries queries, BookingLife life, CancellationToken stop) =>
        Results.File(await life.CalendarAsync(await queries.GetAsync(id, stop), stop), BookingLife.CalendarType, BookingLife.CalendarName);

    /// <summary>The JSON reader would take a time without an offset as the server's own.</summary>
    private static DateTimeOffset Moment(string text, string field) =>
        DateTimeOffset.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? DateTimeOffset.FromUnixTimeSeconds(moment.ToUnixTimeSeconds())
            : throw RefusedException.Invalid(field, $"\"{text}\" is not a time with its offset. Write it like 2027-03-01T08:00:00+08:00.");
}
