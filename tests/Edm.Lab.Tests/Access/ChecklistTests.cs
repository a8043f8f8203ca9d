using System.Net;

namespace Edm.Lab.Tests.Access;

public sealed class ChecklistTests
{
    [Fact]
    public async Task Naming_the_lab_saves_its_name_and_its_address_for_mail_together_or_not_at_all()
    {
        await using var lab = await HostedLab.StartNewAsync();
        using var admin = await Visitor.SignedInAsync(lab.Url, "admin");
        Task<Reply> NameAsync(string name, string email) => admin.PostAsync("/?handler=NameLab", ("name", name), ("labEmail", email));
        async Task<string> SettingsAsync() => $"{await lab.Admin.GetAsync("settings/lab")}{await lab.Admin.GetAsync("settings/recalibration")}";
        var before = await SettingsAsync();

        await NameAsync("", "lab@example.org");
        await NameAsync("North Laboratory", "no address");
        Assert.Equal(before, await SettingsAsync());

        (await NameAsync("North Laboratory", "lab@example.org")).Expect(HttpStatusCode.Redirect);
        Assert.Matches("(?s)North Laboratory.*lab@example.org", await SettingsAsync());
    }
}
