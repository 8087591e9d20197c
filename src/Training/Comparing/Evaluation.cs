using System.Text.Json;
using Nlns.Model;

namespace Nlns.Training.Comparing;

/// <summary>What evaluate has found out, as text and as JSON.</summary>
/// <param name="entrants">
/// The new set, the current one, and the classic operator alone with the current settings.
/// </param>
/// <param name="scores">What <see cref="SetComparison.Run"/> gave them.</param>
/// <param name="doubt">Why the new set is taken for untrained, if it is.</param>
internal sealed class Evaluation(Entrant[] entrants, Score[][][] scores, string? doubt)
{
    private const int New = 0;
    private const int Current = 1;
    private const int Classic = 2;

    private readonly Verdict verdict = Verdict.Of(scores, New, Current);

    public bool IsWorse => doubt is not null || verdict.IsWorse;

    public IEnumerable<string> Lines()
    {
        yield return $"new '{entrants[New].Set.Name}': {Means(New)}";
        yield return $"current '{entrants[Current].Set.Name}': {Means(Current)}";
        Verdict classic = Verdict.Of(scores, Classic, Current);
        yield return $"classic operator alone: {Means(Classic)}; {classic.MeanWithMargin} against the current set";
        yield return verdict.Figures;
        yield return "verdict: "
            + $"{(doubt is null ? verdict.Conclusion : $"the new set is worse, since it is untrained: {doubt}")}";
    }

    public string ToJson() =>
        JsonOutput.Object(json =>
        {
            json.WriteString(
                "verdict",
                verdict switch
                {
                    _ when IsWorse => "worse",
                    { IsBetter: true } => "better",
                    _ => "unclear",
                }
            );
            json.WriteString("untrained", doubt);
            json.WriteNumber("instances", scores.Length);
            WriteChange(json, verdict);
            json.WriteArray("changes", verdict.Changes, json.WriteNumberValue);
            foreach (var (index, name) in ((string[])["new", "current", "classic"]).Index())
            {
                json.WriteStartObject(name);
                json.WriteString("name", entrants[index].Set.Name);
                json.WriteString("hash", entrants[index].Set.Hash);
                json.WriteNumber("meanCost", Mean(index, score => score.Cost));
                json.WriteNumber("meanLeftOut", Mean(index, score => score.Required + score.Optional));
                WriteChange(json, Verdict.Of(scores, index, Current));
                json.WriteEndObject();
            }
        });

    private static void WriteChange(Utf8JsonWriter json, Verdict verdict)
    {
        json.WriteNumber("change", verdict.Mean);
        json.WritePropertyName("standardError");
        json.WriteFiniteOrNull(verdict.StandardError);
    }

    private double Mean(int entrant, Func<Score, double> figure) =>
        scores.SelectMany(runs => runs).Average(run => figure(run[entrant]));

    private string Means(int entrant)
    {
        double leftOut = Mean(entrant, score => score.Required + score.Optional);
        return $"mean cost {Costs.Format(Mean(entrant, score => score.Cost))}"
            + (leftOut > 0 ? $", with {leftOut:0.##} stops left out" : "");
    }
}
