using System.Text.Json;

namespace Nlns.Tests.Support;

/// <summary>What a program left when it ended.</summary>
public sealed record Finished(int Code, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Succeeded().Output).RootElement;
    public double Cost => Json.GetProperty("cost").GetDouble();

    public Finished Succeeded()
    {
        Assert.True(Code == 0, $"exit code {Code}: {Output}{Errors}");
        return this;
    }

    /// <summary>One line on standard error that holds each of the words, and nothing else.</summary>
    public void Refused(int code, params string[] words)
    {
        Assert.Equal((code, ""), (Code, Output));
        string line = Assert.Single(Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(words, word => Assert.Contains(word, line));
    }
}
