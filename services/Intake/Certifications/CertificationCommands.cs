using Edm.Contracts;
using Edm.Intake.Registers;
using Edm.Platform;
using Edm.Platform.Audit;
using Edm.Platform.Data;
using Microsoft.EntityFrameworkCore;

namespace Edm.Intake.Certifications;

/// <summary>Adds and withdraws the certifications of the lab's standards and baselines.</summary>
public sealed class CertificationCommands(
    LabDb db, Writer writer, AuditTrail audit, Register<BaselineDetails> baselines,
    Register<StandardDetails> standards, EquipmentPublisher publisher, LabClock clock)
{
    public Task<Certification> CertifyStandardAsync(
        Guid id, CertificationDetails details, Actor actor, CancellationToken cancellation, Guid? describedIn = null) =>
        writer.WriteAsync(
            async () =>
            {
                var standard = await standards.GetAsync(id, cancellation);
                return await AddAsync(id, details.CheckedFor(standard.Details, clock.Today), actor, describedIn, null, cancellation);
            },
            cancellation);

    public Task<Certification> CertifyBaselineAsync(
        Guid id, CertificationDetails details, Actor actor, CancellationToken cancellation, Guid? describedIn = null) =>
        writer.WriteAsync(
            async () =>
            {
                var baseline = await baselines.GetAsync(id, cancellation);

                // A person who certifies a baseline vouches for its pillars, whoever first described them.
                if (describedIn is null && baseline.IsProvisional)
                    await baselines.UpdateAsync(id, baseline.Version, baseline.Details, actor, null, cancellation);
                return await AddAsync(id, details.CheckedFor(baseline.Details, clock.Today), actor, describedIn, null, cancellation);
            },
            cancellation);

    internal Task<Certification> WithdrawAsync(
        Guid id, WithdrawalCause cause, string? reason, Actor actor, CancellationToken cancellation) => writer.WriteAsync(
        async () =>
        {
            var certification = await db.Set<Certification>().FindAsync([id], cancellation)
                ?? throw RefusedException.NotFound("certification");
            if (certification.SessionId is not null)
                throw RefusedException.Conflict(
                    "own-certificate", $"This lab issued {certification.Details.Certificate}. Withdraw that certificate instead.");
            await WithdrawAsync(certification, cause, Require.Reason(reason), actor, cancellation);
            return certification;
        },
        cancellation);

    /// <summary>Makes a certification of the lab's own verification of a baseline, and withdraws it with its certificate.</summary>
    internal Task AdoptAsync(CertificateIssued certificate, CertificateWithdrawn? withdrawal, CancellationToken cancellation) =>
        certificate is not { BaselineId: { } baselineId, CertifiedBaseline: { } found } ? Task.CompletedTask : writer.WriteAsync(
            async () =>
            {
                var id = certificate.CertificateId;
                if (!await db.Read<Certification>().AnyAsync(certification => certification.Id == id, cancellation))
                {
                    var validMonths = (await baselines.GetAsync(baselineId, cancellation)).Details.ValidMonths;
                    var details = new CertificationDetails(
                        certificate.ObservedOn, certificate.Number, certificate.ObservedOn.AddMonths(validMonths))
                    {
                        Pillars = found.Pillars,
                        ReferenceHeightM = found.ReferenceHeightM,
                        CovarianceMm2 = found.CovarianceMm2,
                    };
                    await AddAsync(baselineId, details, Actor.System, null, certificate, cancellation);
                }

                if (withdrawal is null)
                    return;
                var cause = withdrawal.ReplacedBy is null ? WithdrawalCause.Withdrawn : WithdrawalCause.Replaced;
                var adopted = await db.Set<Certification>().SingleAsync(certification => certification.Id == id, cancellation);
                await WithdrawAsync(adopted, cause, withdrawal.Reason, Actor.System, cancellation);
            },
            cancellation);

    private async Task<Certification> AddAsync(
        Guid equipmentId, CertificationDetails details, Actor actor, Guid? describedIn,
        CertificateIssued? verification, CancellationToken cancellation)
    {
        var certification = new Certification
        {
            Id = verification?.CertificateId ?? clock.NewId(),
            SessionId = verification?.SessionId,
            DescribedIn = describedIn,
            EquipmentId = equipmentId,
            CertifiedOn = details.CertifiedOn,
            Details = details,
            AddedAt = clock.Now,
        };
        db.Append(certification);
        audit.Record(actor, "certification.added", equipmentId, certification);
        await publisher.PublishAsync(equipmentId, cancellation);
        return certification;
    }

    private async Task WithdrawAsync(
        Certification certification, WithdrawalCause cause, string reason, Actor actor, CancellationToken cancellation)
    {
        if (certification.WithdrawalCause is not null)
            return;
        certification.WithdrawalCause = cause;
        certification.WithdrawalReason = reason;
        certification.WithdrawnAt = clock.Now;
        audit.Record(actor, "certification.withdrawn", certification.EquipmentId, new { certification.Id, cause }, reason);
        await publisher.PublishAsync(certification.EquipmentId, cancellation);
    }
}
