using System.CommandLine;
using Edm.Cli.Demo;
using Edm.Intake;
using Edm.Platform;
using Edm.Portal.Accounts;
using Edm.Reporting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Edm.Cli.Lab;

internal static class ServeCommand
{
    public static Command Create()
    {
        var data = LabCommand.DataOption();
        var urls = new Option<string>("--urls") { Description = "Where to listen. Default: http://127.0.0.1:5080", HelpName = "URL" };
        var demo = new Option<bool>("--demo")
        {
            Description = "Run a small simulated lab, in the folder edm-demo unless --data names another",
        };
        var service = new Option<string>("--service") { Description = "Run one service alone, on PostgreSQL and RabbitMQ" };
        service.AcceptOnlyFromAmong("intake", "calibration", "reporting");
        var command = new Command("serve", "Run the lab: its portal, its API and its services.") { data, urls, demo, service };
        command.SetAction((parsed, stop) => LabCommand.RunAsync(
            () => ServeAsync(parsed.GetValue(data), parsed.GetValue(urls), parsed.GetValue(demo), parsed.GetValue(service), stop)));
        return command;
    }

    private static async Task ServeAsync(string? data, string? urls, bool demo, string? service, CancellationToken stop)
    {
        var builder = LabHost.CreateBuilder();
        var options = LabServices.ReadOptions(builder.Configuration, data);
        options.Service = service;
        if (demo)
            DemoLab.Isolate(builder.Configuration, options, data);
        if (options.Service is not null && !(options.UsesBroker && options.UsesPostgres))
            throw RefusedException.Invalid(
                "--service", "--service needs Edm__Database and Edm__Broker, so that the processes can reach each other.");

        Task Preload(Func<Task> work) => Preloading.Helps(options) ? Task.Run(work, stop) : Task.CompletedTask;
        _ = Preload(() => Preloading.BuildModelAndDrawAsync(options));
        builder.Services.AddHostedService<IdleMemory>();
        await using var app = await LabHost.BuildAsync(builder, options, urls, stop);
        if (options.Service == ReportingService.Name && !options.HasPublicUrl)
            await Console.Error.WriteLineAsync(
                $"Certificates and mail will link to {LabOptions.DefaultUrl} until an admin sets the address, or Edm__PublicUrl does.");
        if (demo)
            await DemoLab.ClaimAsync(app.Services, stop);
        var rehearsal = Preload(() => Preloading.RehearseSubmissionAsync(app.Services, stop));
        await StartAsync(app, stop);
        _ = Preload(() => Preloading.PrepareKeyAsync(app.Services, stop));
        await rehearsal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var advice = demo ? await DemoLab.OpenAsync(app.Services, app.Lifetime.ApplicationStopping) : await AdviceAsync(app, options, stop);
        var name = service is null ? "Edm" : $"Edm ({service})";
        await Console.Error.WriteLineAsync($"{name} is running at {string.Join(", ", app.Urls)}{advice}\nPress Ctrl+C to stop.");
        await app.WaitForShutdownAsync(stop);
    }

    /// <summary>The web server starts last. If it cannot, the workers are running already, and must be stopped in order.</summary>
    private static async Task StartAsync(WebApplication app, CancellationToken stop)
    {
        try
        {
            await app.StartAsync(stop);
        }
        catch
        {
            // Those that wait for the start to end would wait out the whole time that a shutdown is allowed.
            using var soon = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            await app.StopAsync(soon.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    /// <summary>How to make the first admin, while the lab has none.</summary>
    private static async Task<string> AdviceAsync(WebApplication app, LabOptions options, CancellationToken stop)
    {
        if (!options.Runs(IntakeService.Name))
            return "";
        await using var scope = app.Services.CreateAsyncScope();
        if (await scope.ServiceProvider.GetRequiredService<AccountQueries>().AnyInRoleAsync(Role.Admin, stop))
            return "";
        var dataOption = options.UsesPostgres ? "" : $" --data {Path.GetFullPath(options.Data)}";
        return $"\nThe lab has no admin yet. Make the first at {options.PortalUrl}/setup, "
            + $"or with: edm user add NAME --role admin --email ADDRESS{dataOption}";
    }
}
