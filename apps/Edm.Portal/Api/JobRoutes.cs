using System.Security.Claims;
using Edm.Core.Sessions;
using Edm.Intake.Jobs;
using Edm.Lab.Jobs;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <summary>The instruments are given by <paramref name="InstrumentIds"/>, or one by one in <see cref="Items"/>.</summary>
public sealed record JobRequest(Guid CustomerId, IReadOnlyList<Guid>? InstrumentIds = null, string? Reference = null)
{
    /// <summary>The condition of every instrument in <see cref="InstrumentIds"/>.</summary>
    public string? Condition { get; init; }

    /// <summary>The accessories of every instrument in <see cref="InstrumentIds"/>.</summary>
    public string? Accessories { get; init; }

    public IReadOnlyList<JobItem>? Items { get; init; }

    /// <summary>Today where not given.</summary>
    public DateOnly? ReceivedOn { get; init; }

    public string? Work { get; init; }

    public ConformityLimit? Conformity { get; init; }

    public DateOnly? PromisedOn { get; init; }

    public string? Technician { get; init; }

    internal JobDetails Details(DateOnly receivedOn)
    {
        if (Items?.Contains(null) == true)
            throw RefusedException.Invalid("items", "The list holds null. Take it out.");
        var alike = (InstrumentIds ?? []).Select(id => new JobItem(id, Condition, Accessories));
        return new([.. alike, .. Items ?? []], ReceivedOn ?? receivedOn)
        {
            Reference = Reference,
            Work = Work,
            Conformity = Conformity,
            PromisedOn = PromisedOn,
            Technician = Technician,
        };
    }
}

/// <param name="ReturnedOn">Today where not given.</param>
/// <param name="Note">Required where the job is not ready.</param>
public sealed record ReturnRequest(DateOnly? ReturnedOn = null, string? Note = null);

internal static class JobRoutes
{
    private const string Pdf = DocumentRoutes.Pdf;

    public static void MapJobs(this IEndpointRouteBuilder api)
    {
        var jobs = api.MapGroup("/jobs").WithTags("Jobs");
        jobs.Post("", BookInAsync).WithSummary("Book a customer's instruments in");
        jobs.Get("", ([AsParameters] PageQuery page, string? status, Guid? customerId, JobViews views, CancellationToken stop) =>
                views.ListAsync(Fields.ParseEnum<JobStatus>(status, "status"), customerId, page, stop))
            .WithSummary("List or search jobs, newest first");
        jobs.Get("/{id:guid}", (Guid id, JobViews views, CancellationToken stop) => views.GetAsync(id, stop))
            .WithSummary("A job with its sessions and certificates");
        jobs.Put("/{id:guid}", UpdateAsync).WithSummary("Change a job that has not been returned");
        jobs.Post("/{id:guid}/return", ReturnAsync).WithSummary("Record that its instruments have gone back");
        jobs.Get("/{id:guid}/receipt", ReceiptAsync).ProducesFile(Pdf).WithSummary("The customer's receipt");
        jobs.Get("/{id:guid}/tags", TagsAsync).ProducesFile(Pdf).WithSummary("A tag for each instrument, whose QR code opens the job");
    }

    private static async Task<Created<JobView>> BookInAsync(
        JobRequest request, [FromHeader(Name = "Idempotency-Key")] string? key,
        ClaimsPrincipal user, JobLife life, JobViews views, LabClock clock, CancellationToken stop)
    {
        var id = await life.BookInAsync(request.CustomerId, request.Details(clock.Today), key, user.Actor(), stop);
        return TypedResults.Created($"{ApiRoutes.Root}/jobs/{id}", await views.GetAsync(id, stop));
    }

    private static async Task<JobView> UpdateAsync(
        Guid id, int version, string? reason, JobRequest request, ClaimsPrincipal user, JobLife life, JobViews views, CancellationToken stop)
    {
        var job = await views.GetAsync(id, stop);
        if (job.CustomerId != request.CustomerId)
            throw RefusedException.Invalid("customerId", "A job keeps its customer. Return it, and book the instruments in again.");
        await life.UpdateAsync(id, version, request.Details(job.ReceivedOn), user.Actor(), reason, stop);
        return await views.GetAsync(id, stop);
    }

    private static async Task<JobView> ReturnAsync(
        Guid id, ReturnRequest? request, ClaimsPrincipal user, JobLife life, JobViews views, CancellationToken stop)
    {
        await life.ReturnAsync(id, request?.ReturnedOn, request?.Note, user.Actor(), stop);
        return await views.GetAsync(id, stop);
    }

    private static async Task<IResult> ReceiptAsync(Guid id, JobPapers papers, CancellationToken stop)
    {
        var sheet = await papers.GetAsync(id, stop);
        return Results.File(sheet.ReceiptPdf(), Pdf, $"{sheet.Number}-receipt.pdf");
    }

    private static async Task<IResult> TagsAsync(Guid id, JobPapers papers, CancellationToken stop)
    {
        var sheet = await papers.GetAsync(id, stop);
        return Results.File(sheet.TagsPdf(), Pdf, $"{sheet.Number}-tags.pdf");
    }
}
