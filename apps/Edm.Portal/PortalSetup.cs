using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Edm.Formats;
using Edm.Platform;
using Edm.Portal.Accounts;
using Edm.Portal.Api;
using Edm.Portal.Customers;
using Edm.Portal.FirstHour;
using Edm.Portal.Jobs;
using Edm.Portal.Sessions;
using Edm.Portal.Toolbox;
using Edm.Portal.Web;
using Hangfire;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Edm.Portal;

/// <summary>The pages and the API.</summary>
public static class PortalSetup
{
    internal const string JobsPath = "/admin/jobs";

    public static void AddPortal(this IServiceCollection services, IConfiguration configuration, LabOptions options)
    {
        services.AddSignIn(overTls: options.PortalUrl.StartsWith("https:", StringComparison.OrdinalIgnoreCase));
        services.AddRateLimits(configuration);
        services.AddSingleton<CustomerGate>();
        services.AddScoped<SessionForm>().AddScoped<JobForm>().AddScoped<Menu>().AddScoped<Checklist>();
        services.AddScoped<ToolboxQueries>().AddScoped<LabCatalogue>();
        services.AddRazorPages().AddApplicationPart(typeof(PortalSetup).Assembly);
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddApiDescription();

        // A misspelt or missing key in a request is an error, never a default.
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(http =>
        {
            EdmJson.Configure(http.SerializerOptions);
            http.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            http.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            http.SerializerOptions.RespectNullableAnnotations = true;
            http.SerializerOptions.RespectRequiredConstructorParameters = true;
        });
        services.Configure<KestrelServerOptions>(kestrel =>
            kestrel.Limits.MaxRequestBodySize = Limits.MaxFileBytes + 2 * Limits.MaxSessionBytes);
        services.Configure<FormOptions>(form =>
        {
            form.MultipartBodyLengthLimit = Limits.MaxFileBytes + Limits.MaxSessionBytes;
            form.ValueLengthLimit = 16 * 1024 * 1024;
            form.ValueCountLimit = 4096;
        });

        // These headers are trusted only from a proxy on this machine, unless ASPNETCORE_FORWARDEDHEADERS_ENABLED is set.
        services.Configure<ForwardedHeadersOptions>(proxy =>
            proxy.ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto);
    }

    public static void UsePortal(this WebApplication app)
    {
        if (!app.Configuration.GetValue<bool>("FORWARDEDHEADERS_ENABLED"))
            app.UseForwardedHeaders();
        app.UseSecurityHeaders(inlineStylesPath: JobsPath);
        app.UseCookiePolicy();
        app.UseFailureResponses();
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseMiddleware<CustomerGate>();
        app.UseLargeRequests();
        app.MapAssets();
        app.MapApi();
        app.MapRazorPages();
        BuildOnce(((IEndpointRouteBuilder)app).DataSources);
    }

    /// <summary>This opens the store of the jobs, so call it only once the database is known to be this release's.</summary>
    public static void MapMailJobs(this WebApplication app) => app
        .MapHangfireDashboard(
            JobsPath, new DashboardOptions { Authorization = [], DisplayStorageConnectionString = false, DashboardTitle = "Mail jobs" })
        .OnlyFor(Role.Admin);

    /// <summary>Routing and authorisation would each build every route. A composite source keeps what it has built.</summary>
    private static void BuildOnce(ICollection<EndpointDataSource> sources)
    {
        var all = new CompositeEndpointDataSource([.. sources]);
        sources.Clear();
        sources.Add(all);
    }
}
