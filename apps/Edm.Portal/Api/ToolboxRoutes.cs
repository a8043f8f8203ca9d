using System.Text.Json;
using Edm.Core.Field;
using Edm.Documents.Toolbox;
using Edm.Formats;
using Edm.Formats.Toolbox;
using Edm.Platform;
using Edm.Portal.Toolbox;
using Edm.Portal.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Options;

namespace Edm.Portal.Api;

internal static class ToolboxRoutes
{
    public static void MapToolbox(this IEndpointRouteBuilder api)
    {
        var tools = api.MapGroup("/toolbox").WithTags("Toolbox");
        tools.Post("/reductions", ReduceAsync).TakesParts("distances", "settings")
            .Produces<FieldReduction>(StatusCodes.Status200OK, "application/json", "text/csv")
            .WithSummary(
                "Reduce field distances. The settings are JSON: certificate, instrument, options, fileHints. format=csv gives CSV");
        tools.Post("/designs", DesignAsync).Produces<DesignReport>(StatusCodes.Status200OK, "application/json", "image/svg+xml")
            .WithSummary("Design a baseline, and predict a calibration on it or on an existing one. format=svg gives the plot");
        tools.Post("/ppm", (PpmRequest request, ToolboxQueries toolbox, CancellationToken stop) => toolbox.PpmAsync(request, stop))
            .WithSummary("An instrument's atmospheric correction");
        tools.Post("/charts", ChartAsync).Produces<ChartReport>(StatusCodes.Status200OK, "application/json", "application/pdf")
            .WithSummary("An instrument's correction chart. format=pdf gives the sheet");
        tools.Get("/models", async (string? q, LabCatalogue catalogue, CancellationToken stop) =>
                (await catalogue.ModelsAsync(stop)).Matching(q).ToList().Whole())
            .WithSummary("List or search the catalogue, the lab's own models first");
    }

    private static async Task<IResult> ReduceAsync(
        HttpRequest request, string? format, IOptions<JsonOptions> json, ToolboxQueries toolbox, CancellationToken stop)
    {
        var form = await request.MultipartAsync();
        var settings = Settings((await form.RequiredPartAsync("settings", Limits.MaxSessionBytes)).Content, json.Value.SerializerOptions);
        var report = await toolbox.ReduceAsync(settings, await form.RequiredPartAsync("distances"), stop);
        return Asks(format, "csv") ? Results.Text(report.ToCsv(), "text/csv; charset=utf-8") : Results.Ok(report.Reduction);
    }

    private static async Task<IResult> DesignAsync(DesignRequest request, string? format, ToolboxQueries toolbox, CancellationToken stop)
    {
        var report = await toolbox.DesignAsync(request, stop);
        return Asks(format, "svg") ? Results.Text(ToolboxPlots.Svg(report.Prediction), "image/svg+xml") : Results.Ok(report);
    }

    private static async Task<IResult> ChartAsync(PpmRequest request, string? format, ToolboxQueries toolbox, CancellationToken stop)
    {
        var report = await toolbox.ChartAsync(request, stop);
        return Asks(format, "pdf") ? Results.File(ChartPdf.Create(report), "application/pdf", ChartPdf.FileName) : Results.Ok(report);
    }

    private static bool Asks(string? format, string other) =>
        format switch
        {
            null or "json" => false,
            _ when format == other => true,
            _ => throw RefusedException.Invalid("format", $"The format is json or {other}."),
        };

    private static ReductionRequest Settings(byte[] content, JsonSerializerOptions options)
    {
        try
        {
            using var stream = new MemoryStream(content);
            return JsonSerializer.Deserialize<ReductionRequest>(stream, options) ?? throw new JsonException("The settings cannot be null.");
        }
        catch (JsonException fault)
        {
            throw new BadHttpRequestException("The settings cannot be read.", fault);
        }
    }
}
