using System.Security.Claims;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Edm.Portal.Api;

public sealed record NewAccountRequest(string Name, string Email, IReadOnlyList<Role> Roles, string? FullName = null)
{
    /// <summary>Goes with the role customer.</summary>
    public Guid? CustomerId { get; init; }
}

/// <summary>Where a person sets their password, once and within a day.</summary>
public sealed record PasswordLink(string Url);

public sealed record TokenRequest(string? Label = null);

internal static class AccountRoutes
{
    public static void MapAccounts(this IEndpointRouteBuilder api)
    {
        var me = api.MapGroup("/me").WithTags("Accounts");
        me.Get("", (ClaimsPrincipal user, AccountQueries accounts) => accounts.DescribeAsync(user.Actor().Account))
            .WithSummary("Your account");
        me.Get("/tokens", async (ClaimsPrincipal user, Tokens tokens, CancellationToken stop) =>
                (await tokens.ListAsync(user.Actor().Account, stop)).Whole())
            .WithSummary("Your tokens");
        me.Post("/tokens", (TokenRequest? request, ClaimsPrincipal user, Tokens tokens, CancellationToken stop) =>
                tokens.CreateAsync(user.Actor().Account, request?.Label, user.Actor(), stop))
            .WithSummary("Make a token; it is given this once");
        me.Delete("/tokens/{id:guid}", (Guid id, ClaimsPrincipal user, Tokens tokens, CancellationToken stop) =>
            tokens.RevokeAsync(id, user.Actor().Account, user.Actor(), stop).NoContent()).WithSummary("Revoke one of your tokens");

        var users = api.MapGroup("/users").WithTags("Accounts").OnlyFor(Role.Admin);
        users.Get("", ([AsParameters] PageQuery page, AccountQueries accounts, CancellationToken stop) =>
                accounts.ListAsync(page, stop))
            .WithSummary("All accounts");
        users.Post("", async (NewAccountRequest request, ClaimsPrincipal user, AccountCommands accounts, CancellationToken stop) =>
        {
            var details = new AccountDetails(request.Email, request.Roles, request.FullName) { CustomerId = request.CustomerId };
            var name = await accounts.AddAsync(request.Name, details, null, user.Actor(), stop);
            return new PasswordLink(await accounts.PasswordLinkAsync(name));
        }).WithSummary("Add an account");
        users.Put(
                "/{name}",
                (string name, AccountDetails details, ClaimsPrincipal user, AccountCommands accounts, CancellationToken stop) =>
                    accounts.UpdateAsync(name, details, user.Actor(), stop).NoContent())
            .WithSummary("Change or disable an account");
        users.Post("/{name}/reset", async (string name, ClaimsPrincipal user, AccountCommands accounts, CancellationToken stop) =>
                new PasswordLink(await accounts.ResetAsync(name, user.Actor(), stop)))
            .WithSummary("Take away its password, second step, tokens and lock-out");
        users.Get("/{name}/tokens", async (string name, Tokens tokens, CancellationToken stop) =>
                (await tokens.ListAsync(name, stop)).Whole())
            .WithSummary("An account's tokens");
        users.Delete("/{name}/tokens/{id:guid}", (string name, Guid id, ClaimsPrincipal user, Tokens tokens, CancellationToken stop) =>
                tokens.RevokeAsync(id, name.ToLowerInvariant(), user.Actor(), stop).NoContent())
            .WithSummary("Revoke one of an account's tokens");
    }
}
