using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Nlns.CommandLine;
using Nlns.Inference.Servers;

namespace Nlns.Inference.Service.Core;

/// <summary>A failure as the problem details of RFC 9457.</summary>
/// <param name="Status">The status of HTTP.</param>
/// <param name="Detail">The cause in one sentence.</param>
/// <param name="Field">The request's field that is at fault, or that would settle the matter.</param>
internal sealed record Problem(int Status, string Detail, string? Field = null)
{
    public const string MediaType = "application/problem+json";

    /// <summary>A request's fields are named as the flags are, without their dashes.</summary>
    public static IReadOnlyDictionary<string, string> FieldsByMark { get; } =
        FlagNames.ByMark.ToDictionary(option => option.Key, option => $"'{option.Value.TrimStart('-')}'");

    /// <summary>Whether it means a fault in the program, and not in the request or in another server.</summary>
    public bool IsFault => Status == StatusCodes.Status500InternalServerError;

    public static Problem Of(Exception error) =>
        error switch
        {
            RefusalException refusal => new(refusal.Status, refusal.Message, refusal.Field),
            InputException input => new(
                StatusCodes.Status400BadRequest,
                MessageOf(input),
                FieldOf(input) ?? "instance"
            ),
            BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
            InvalidDataException or IOException => new(
                StatusCodes.Status400BadRequest,
                "the request's body is cut short or malformed"
            ),
            NoSolutionException => new(StatusCodes.Status422UnprocessableEntity, error.Message),
            ServerException => new(StatusCodes.Status502BadGateway, error.Message),
            OperationCanceledException => new(
                StatusCodes.Status503ServiceUnavailable,
                "the request was stopped before there was a plan"
            ),
            MissingException => new(StatusCodes.Status500InternalServerError, error.Message),
            _ => new(
                StatusCodes.Status500InternalServerError,
                "the service has failed on this request; its log says where"
            ),
        };

    public static string MessageOf(InputException error) => OptionNames.Fill(error.MarkedMessage, FieldsByMark);

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("title", ReasonPhrases.GetReasonPhrase(Status));
        json.WriteNumber("status", Status);
        json.WriteString("detail", Detail);
        if (Field is not null)
            json.WriteString("field", Field);
    }

    private static string? FieldOf(InputException error) =>
        FlagNames
            .ByMark.FirstOrDefault(option => OptionNames.FirstIn(option.Key) == error.Option)
            .Value?.TrimStart('-');
}
