using System.Text;
using System.Text.Json;
using Edm.Core;
using Edm.Core.Results;
using Edm.Formats.Reports;
using Edm.Formats.Sessions;

namespace Edm.Formats.Json;

/// <summary>A session's outcome as one line of JSON, in ASCII so that no console or shell can change it.</summary>
public static class ResultJson
{
    private const int BytesOfLine = 450;

    private static readonly JsonSerializerOptions Ascii = AsciiOptions();

    /// <summary>Does the part of the first call that needs no result, which another thread can do during the computation.</summary>
    public static void Prepare() => Ascii.GetTypeInfo(typeof(CalibrationResult));

    /// <summary>The result's own keys, then what it was computed from and by.</summary>
    public static string Write(LoadedSession input, CalibrationResult result) => Encoding.ASCII.GetString(WriteBytes(input, result).Span);

    /// <inheritdoc cref="Write(LoadedSession, CalibrationResult)"/>
    public static ReadOnlyMemory<byte> WriteBytes(LoadedSession input, CalibrationResult result)
    {
        var origin = new
        {
            input.Session.ObservedOn,
            input.Session.Instrument,
            Reflector = ResultReport.ReflectorUsed(input.Session, result),
            SoftwareVersion = Software.Version,
            input.InputSha256,
        };
        using var bytes = new MemoryStream(BytesOfLine * (result.Lines?.Count ?? 0));
        JsonSerializer.Serialize(bytes, result, Ascii);

        // The two objects become one: a comma takes the place of the first one's closing brace and the second one's opening brace.
        bytes.Position--;
        bytes.Write(","u8);
        bytes.Write(JsonSerializer.SerializeToUtf8Bytes(origin, Ascii).AsSpan(1));
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    public static string Write(IReadOnlyList<InputError> errors) => JsonSerializer.Serialize(new { Errors = errors }, Ascii);

    /// <summary>Unlike that of EdmJson's options, the default encoder escapes everything outside ASCII.</summary>
    private static JsonSerializerOptions AsciiOptions()
    {
        var options = new JsonSerializerOptions(EdmJson.Options) { Encoder = null };
        options.MakeReadOnly();
        return options;
    }
}
