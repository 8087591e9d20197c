using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>
/// The OpenAPI document. Its options and formats come from the code that reads them, so the two cannot drift apart.
/// </summary>
internal static class ApiDescription
{
    public static byte[] Write()
    {
        var document = System.Text.Json.Nodes.JsonNode.Parse(Replies.Resource("openapi.json"))!;
        var schemas = document["components"]!["schemas"]!;
        foreach (Option option in new RequestFields([]).All)
            schemas["Submission"]!["properties"]![option.Name.TrimStart('-')] = SchemaOf(option);
        schemas["Format"]!["enum"] = new JsonArray([.. Downloads.Names.Select(name => JsonValue.Create(name))]);
        return Encoding.UTF8.GetBytes(document.ToJsonString());
    }

    private static JsonObject SchemaOf(Option option)
    {
        var schema = new JsonObject
        {
            ["description"] = option.Description,
            ["type"] = option switch
            {
                Option<bool> => "boolean",
                Option<string[]> => "array",
                Option<int?> or Option<long?> => "integer",
                Option<double?> or Option<decimal?> => "number",
                _ => "string",
            },
        };
        if (option is Option<string[]>)
            schema["items"] = new JsonObject { ["type"] = "string" };
        if (option.HelpName == "FILE")
            schema["format"] = "binary";
        return schema;
    }
}
