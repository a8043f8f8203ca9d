using System.Security.Claims;
using Edm.Calibration.Review;
using Edm.Documents.Letterheads;
using Edm.Lab.Sessions;
using Edm.Platform;
using Edm.Platform.Data;
using Edm.Portal.Accounts;
using Edm.Reporting.Certificates;
using Edm.Reporting.Mail;
using Edm.Reporting.Schedule;
using Microsoft.EntityFrameworkCore;

namespace Edm.Portal.FirstHour;

/// <summary>The steps from an empty lab to its first certificate, in order.</summary>
public enum FirstStep
{
    NameLab,
    AddSignatory,
    SendTestMail,
    SubmitSession,
    IssueCertificate,
}

/// <summary>Leads an admin through a new lab's first hour. It keeps nothing of its own: each step is read off the lab's records.</summary>
public sealed class Checklist(
    LabIdentity lab, AccountQueries accounts, AccountCommands accountCommands, ReviewSettings review, MailSettings mail,
    SessionViews sessions, CertificateQueries certificates, RecalibrationSchedule schedule, Writer writer)
{
    /// <summary>With this many certificates a lab is at work, and is no longer asked about a step that it has passed over.</summary>
    private const int Established = 3;

    /// <summary>The steps that are still to do, in order. Only an admin has any.</summary>
    public async Task<IReadOnlyList<FirstStep>> OpenStepsAsync(ClaimsPrincipal user, CancellationToken cancellation)
    {
        if (!user.Is(Role.Admin))
            return [];
        var issued = (await certificates.ListAsync(new CertificateFilter(), new(Limit: Established), cancellation)).Items.Count;
        if (issued >= Established)
            return [];
        Dictionary<FirstStep, bool> isDone = new()
        {
            [FirstStep.NameLab] = (await lab.GetProfileAsync(cancellation)).Name != new LabProfile().Name,
            [FirstStep.AddSignatory] = issued > 0 || await HasSignatoryForAsync(user.Actor(), cancellation),
            [FirstStep.SendTestMail] = (await mail.GetProgressAsync(cancellation)).TestMailSent,
            [FirstStep.SubmitSession] = (await sessions.ListAsync(new SessionFilter(), new PageQuery(Limit: 1), cancellation)).Items is [_],
            [FirstStep.IssueCertificate] = issued > 0,
        };
        return [.. Enum.GetValues<FirstStep>().Where(step => !isDone[step])];
    }

    /// <summary>The lab's own e-mail address or, to propose while it has none, its admin's.</summary>
    public async Task<string?> LabEmailAsync(Actor admin, CancellationToken cancellation) =>
        (await schedule.GetPolicyAsync(cancellation)).LabEmail ?? (await accounts.DescribeAsync(admin.Account)).Email;

    public Task NameLabAsync(string? name, string? address, string? email, Actor admin, CancellationToken cancellation) =>
        writer.WriteAsync(
            async () =>
            {
                var profile = await lab.GetProfileAsync(cancellation) with { Name = Require.Text(name, "name"), Address = address };
                await lab.SetProfileAsync(profile, admin, null, cancellation);
                var policy = await schedule.GetPolicyAsync(cancellation);
                await schedule.SetPolicyAsync(policy with { LabEmail = email }, admin, null, cancellation);
            },
            cancellation);

    /// <summary>The person signs in with their e-mail address.</summary>
    /// <returns>The link at which they set their password.</returns>
    public async Task<string> AddSignatoryAsync(string? fullName, string? email, Actor admin, CancellationToken cancellation)
    {
        var address = Require.Text(email, "email");
        await accountCommands.AddAsync(address, new(address, [Role.Signatory], fullName), password: null, admin, cancellation);
        return await accountCommands.PasswordLinkAsync(address);
    }

    private async Task<bool> HasSignatoryForAsync(Actor technician, CancellationToken cancellation)
    {
        var mayApproveOwnWork = (await review.GetAsync(cancellation)).OnePersonLab;
        return await accounts.InRole(Role.Signatory)
            .AnyAsync(account => mayApproveOwnWork || account.UserName != technician.Account, cancellation);
    }
}
