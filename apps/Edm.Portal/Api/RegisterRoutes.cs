using System.Security.Claims;
using System.Text;
using Edm.Core.Sessions;
using Edm.Documents.Pdf;
using Edm.Formats;
using Edm.Formats.Sessions;
using Edm.Intake.Certifications;
using Edm.Intake.Registers;
using Edm.Intake.Uploads;
using Edm.Lab.Certificates;
using Edm.Lab.Imports;
using Edm.Lab.Sessions;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Edm.Reporting.Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

/// <param name="Version">The version that the edit was made from.</param>
public sealed record RegisterEdit<T>(int Version, T Details, string? Reason = null);

internal static class RegisterRoutes
{
    private delegate Task<ImportReport> ImportStep(Upload table, FileHints? hints, Actor actor, CancellationToken cancellation);

    public static void MapRegisters(this IEndpointRouteBuilder api)
    {
        api.MapRegister<CustomerDetails>();
        api.MapRegister<ReflectorDetails>();
        api.MapRegister<BudgetDetails>();
        api.MapRegister<ModelDetails>();
        var instruments = api.MapRegister<InstrumentDetails>();
        instruments.MapImport("/import", import => import.ImportAsync).WithSummary("Register the instruments of a table");
        instruments.MapImport("/import/preview", import => import.PreviewAsync)
            .WithSummary("What importing a table of instruments would do");

        var baselines = api.MapRegister<BaselineDetails>();
        baselines.MapCertificationsOf<BaselineDetails>(commands => commands.CertifyBaselineAsync);
        baselines.Post("/import", ImportBaselineAsync).TakesParts("table")
            .WithSummary("Register a baseline from a table of its pillars");
        baselines.Get("/{id:guid}/booking-sheet", BookingSheetAsync)
            .ProducesFile("application/pdf").WithSummary("A blank booking sheet");
        api.MapRegister<StandardDetails>().MapCertificationsOf<StandardDetails>(commands => commands.CertifyStandardAsync);

        var certifications = api.MapGroup("/certifications/{id:guid}").WithTags("Registers");
        certifications.Get("", (Guid id, CertificationQueries queries, CancellationToken stop) => queries.GetAsync(id, stop))
            .WithSummary("One certification");
        certifications.Get(
                "/certificates",
                async (Guid id, [AsParameters] PageQuery page, CertificationQueries queries, CertificateViews views,
                    CancellationToken stop) => await views.RelyingOnAsync((await queries.GetAsync(id, stop)).Id, page, stop))
            .WithSummary("Every certificate that relied on it");
        certifications.Post(
                "/withdrawal",
                (Guid id, ReasonRequest request, ClaimsPrincipal user, SessionLife life, CancellationToken stop) =>
                    life.WithdrawCertificationAsync(id, request.Reason, user.Actor(), stop)).OnlyFor(Role.Signatory)
            .WithSummary("Withdraw a certification that was wrong");
    }

    private static RouteGroupBuilder MapRegister<T>(this IEndpointRouteBuilder api)
        where T : class, IRegisterDetails<T>
    {
        var register = api.MapGroup($"/{T.Noun}s").WithTags("Registers");
        register.Get("", ([AsParameters] PageQuery page, Register<T> entries, CancellationToken stop) => entries.ListAsync(page, stop))
            .WithSummary($"List or search {T.Noun}s");
        register.Get("/{id:guid}", (Guid id, Register<T> entries, CancellationToken stop) => entries.GetAsync(id, stop))
            .WithSummary($"One {T.Noun}");

        // In a variable, because the framework's route analyzer crashes on an inline handler whose body is a type parameter.
        var add = async (T details, ClaimsPrincipal user, Register<T> entries, CancellationToken stop) =>
        {
            var added = await entries.AddAsync(details, user.Actor(), null, stop);
            return TypedResults.Created($"{ApiRoutes.Root}/{T.Noun}s/{added.Id}", added);
        };
        register.Post("", add).WithSummary($"Register one {T.Noun}");
        register.Put("/{id:guid}", (Guid id, RegisterEdit<T> edit, ClaimsPrincipal user, Register<T> entries, CancellationToken stop) =>
                entries.UpdateAsync(id, edit.Version, edit.Details, user.Actor(), edit.Reason, stop))
            .WithSummary($"Change or retire one {T.Noun}");
        return register;
    }

    private static void MapCertificationsOf<T>(
        this RouteGroupBuilder register,
        Func<CertificationCommands, Func<Guid, CertificationDetails, Actor, CancellationToken, Guid?, Task<Certification>>> certify)
        where T : class, IRegisterDetails<T>
    {
        register.Get(
                "/{id:guid}/certifications",
                async (Guid id, Register<T> entries, CertificationQueries queries, CancellationToken stop) =>
                    (await queries.ListAsync((await entries.GetAsync(id, stop)).Id, stop)).Whole())
            .WithSummary($"The certifications of a {T.Noun}, latest first");
        register.Post(
            "/{id:guid}/certifications",
            async (Guid id, CertificationDetails details, ClaimsPrincipal user, CertificationCommands commands, CancellationToken stop) =>
            {
                var added = await certify(commands)(id, details, user.Actor(), stop, null);
                return TypedResults.Created($"{ApiRoutes.Root}/certifications/{added.Id}", added);
            }).WithSummary($"Add a certification of a {T.Noun}");
    }

    private static RouteHandlerBuilder MapImport(this IEndpointRouteBuilder group, string path, Func<InstrumentImport, ImportStep> step)
    {
        return group.Post(path, RunAsync).TakesParts("table", "fileHints?");

        async Task<ImportReport> RunAsync(HttpRequest request, ClaimsPrincipal user, InstrumentImport import, CancellationToken stop)
        {
            var form = await request.MultipartAsync();
            var hints = await form.PartAsync("fileHints", Limits.MaxSessionBytes) is { } json
                ? SessionReader.ReadHints(Encoding.UTF8.GetString(json.Content), "fileHints").OrThrow()
                : null;
            return await step(import)(await form.RequiredPartAsync("table"), hints, user.Actor(), stop);
        }
    }

    private static async Task<ImportedBaseline> ImportBaselineAsync(
        HttpRequest request,
        string name,
        double? referenceHeightM,
        DateOnly? certifiedOn,
        string? certificate,
        DateOnly? expiresOn,
        ClaimsPrincipal user,
        BaselineImport import,
        CancellationToken stop) =>
        await import.ImportAsync(
            new(name, [], referenceHeightM),
            await (await request.MultipartAsync()).RequiredPartAsync("table"),
            certifiedOn is { } day ? new(day, certificate, expiresOn) : null,
            user.Actor(),
            stop);

    private static async Task<IResult> BookingSheetAsync(
        Guid id, Register<BaselineDetails> baselines, LabIdentity lab, CancellationToken stop)
    {
        var baseline = (await baselines.GetAsync(id, stop)).Details;
        var sheet = BookingSheetPdf.Create(await lab.GetProfileAsync(stop), new(baseline.Name) { Pillars = baseline.Pillars });
        return Results.File(sheet, "application/pdf", "booking-sheet.pdf");
    }
}
