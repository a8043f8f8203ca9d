using System.Security.Claims;
using Edm.Calibration.Review;
using Edm.Documents.Letterheads;
using Edm.Intake.Sessions;
using Edm.Platform;
using Edm.Portal.Accounts;
using Edm.Portal.Web;
using Edm.Reporting.Certificates;
using Edm.Reporting.Policy;
using Edm.Reporting.Schedule;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Edm.Portal.Api;

internal static class SettingRoutes
{
    public static void MapSettings(this IEndpointRouteBuilder api)
    {
        var settings = api.MapGroup("/settings").WithTags("Settings").OnlyFor(Role.Admin);
        settings.MapSetting<LabIdentity, LabProfile>(
            "lab", "the lab's name, logo, accreditation and notes", lab => lab.GetProfileAsync, lab => lab.SetProfileAsync);
        settings.MapSetting<CertificateSettings, CertificatePolicy>(
            "certificates", "the procedure's number, and whether there is an annex", own => own.GetAsync, own => own.SetAsync);
        settings.MapSetting<MetrologySettings, MetrologyPolicy>(
            "metrology", "the capability and the limit on uncertainty", metrology => metrology.GetAsync, metrology => metrology.SetAsync);
        settings.MapSetting<ReviewSettings, ReviewPolicy>(
            "review", "the one-person rule", review => review.GetAsync, review => review.SetAsync);
        settings.MapSetting<RecalibrationSchedule, RecalibrationPolicy>(
            "recalibration", "intervals and notices", due => due.GetPolicyAsync, due => due.SetPolicyAsync);

        settings.Get("/signing-key", async (LabIdentity lab, CancellationToken stop) =>
            await lab.DescribeKeyAsync(stop) ?? throw RefusedException.NotFound("key yet")).WithSummary("The key that signs certificates");
        settings.Put("/signing-key", async (HttpRequest request, ClaimsPrincipal user, LabIdentity lab, CancellationToken stop) =>
        {
            var form = await request.MultipartAsync();
            await lab.SetKeyAsync(
                (await form.RequiredPartAsync("key", LabIdentity.MaxKeyBytes)).Content, form["password"], user.Actor(), stop);
            return TypedResults.NoContent();
        }).TakesParts("key", "password?").WithSummary("Load the lab's own key from a PKCS#12 file");
    }

    private static void MapSetting<TOwner, T>(
        this RouteGroupBuilder settings,
        string name,
        string what,
        Func<TOwner, Func<CancellationToken, Task<T>>> get,
        Func<TOwner, Func<T, Actor, string?, CancellationToken, Task>> set)
        where TOwner : notnull
    {
        settings.Get($"/{name}", (HttpContext context, CancellationToken stop) =>
                get(context.RequestServices.GetRequiredService<TOwner>())(stop))
            .WithSummary($"Read {what}");
        var put = (T value, string? reason, HttpContext context, CancellationToken stop) =>
            set(context.RequestServices.GetRequiredService<TOwner>())(value, context.User.Actor(), reason, stop).NoContent();
        settings.Put($"/{name}", put).WithSummary($"Set {what}");
    }
}
