using Edm.Formats;
using Edm.Intake;
using Edm.Lab.Upgrades;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Platform.Operations;
using Edm.Platform.Settings;
using Edm.Portal;
using Edm.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Edm.Cli.Lab;

/// <summary>A process of the lab: all three services, or one.</summary>
internal static class LabHost
{
    private static readonly string[] AnyInterface = ["//0.0.0.0", "//[::]", "//*", "//+"];

    public static WebApplicationBuilder CreateBuilder()
    {
        var host = new WebApplicationOptions { ApplicationName = "edm", ContentRootPath = AppContext.BaseDirectory };
        var builder = WebApplication.CreateBuilder(host);
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            // Requests are not logged by default, since some addresses are secrets.
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",

            // These would log failures that our own code logs or handles too.
            ["Logging:LogLevel:Microsoft.EntityFrameworkCore"] = "Critical",
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        });
        LabServices.AddSettingSources(builder.Configuration);
        builder.Logging.ClearProviders().AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        return builder;
    }

    /// <summary>Ready to start, on a database that is up to date.</summary>
    public static async Task<WebApplication> BuildAsync(
        WebApplicationBuilder builder, LabOptions options, string? urls, CancellationToken cancellation)
    {
        // A worker needs no fixed port, so that any number can start on one machine.
        var hasPortal = options.Runs(IntakeService.Name);
        urls ??= builder.Configuration["urls"] ?? (hasPortal ? LabOptions.DefaultUrl : "http://127.0.0.1:0");
        if (!builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
            ListeningAddresses.RequireFree(urls);
        builder.WebHost.UseUrls(urls).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        if (hasPortal)
            options.ListeningUrl = BrowsableUrl(urls.Split(';')[0]);

        builder.Services.AddLabWithAccounts(builder.Configuration, options);
        builder.Services.AddPlatformWorkers(builder.Configuration, options, EdmJson.Options);
        if (options.Runs(ReportingService.Name))
        {
            builder.Services.AddReportingWorkers(builder.Configuration);
            builder.Services.AddScheduledBackups(options, new(LabServices.Open));
        }

        if (hasPortal)
            builder.Services.AddPortal(builder.Configuration, options);

        var app = builder.Build();

        // The pages are found before the database is opened, while its model may still be in the making.
        if (hasPortal)
        {
            app.UsePortal();
            app.Lifetime.ApplicationStarted.Register(() => options.ListeningUrl = BrowsableUrl(app.Urls.First()));
        }

        app.MapHealth();
        await using (var scope = app.Services.CreateAsyncScope())
        {
            await scope.ServiceProvider.GetRequiredService<Schema>().MigrateAsync(cancellation);
            await scope.ServiceProvider.GetRequiredService<PublicAddress>().RefreshAsync(cancellation);
            await scope.ServiceProvider.GetRequiredService<LabStart>().RunAsync(cancellation);
        }

        if (hasPortal)
            app.MapMailJobs();
        return app;
    }

    /// <summary>A browser cannot open an address that stands for all interfaces, so localhost takes its place.</summary>
    private static string BrowsableUrl(string url) =>
        AnyInterface.Aggregate(url, (address, any) => address.Replace(any, "//localhost", StringComparison.Ordinal));
}
