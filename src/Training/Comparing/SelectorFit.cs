using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Nlns.Models;
using Onnx;

namespace Nlns.Training.Comparing;

/// <summary>Boosted trees from an instance's traits and a set to the gap that the set reaches.</summary>
internal sealed class SelectorFit
{
    private const int Trees = 100, Leaves = 8;
    private readonly MLContext context = new(seed: 1);
    private readonly string[] sets;
    private readonly RegressionPredictionTransformer<FastTreeRegressionModelParameters> model;

    private sealed record Example(float[] Features, float Label);

    /// <summary><paramref name="gaps"/> are by instance and then by set.</summary>
    public SelectorFit(Instance[] instances, double[][] gaps, string[] sets)
    {
        this.sets = sets;
        IDataView examples = View(instances.Zip(gaps).SelectMany(known => Examples(known.First, known.Second)));
        model = context.Regression.Trainers.FastTree(numberOfLeaves: Leaves, numberOfTrees: Trees, minimumExampleCountPerLeaf: Math.Clamp(instances.Length / 12, 1, 10), learningRate: 0.05).Fit(examples);
    }

    public int Pick(Instance instance) =>
        model.Transform(View(Examples(instance, new double[sets.Length]))).GetColumn<float>("Score").Index().MinBy(prediction => prediction.Item).Index;

    public ModelFile Export()
    {
        using var stream = new MemoryStream();
        context.Model.ConvertToOnnx(model, context.Transforms.DropColumns(nameof(Example.Label)).Fit(View([])).Transform(View([])), stream, "Score");
        return ModelFile.Create(ModelProto.Parser.ParseFrom(stream.ToArray()), (Selector.SetsKey, string.Join(Selector.Separator, sets)));
    }

    // Only the differences between sets matter, so each instance's mean is taken out.
    private IEnumerable<Example> Examples(Instance instance, double[] gaps)
    {
        float[] traits = Selector.Traits(instance);
        return gaps.Select((gap, set) => new Example(Selector.Row(traits, set, sets.Length), (float)(gap - gaps.Average())));
    }

    private IDataView View(IEnumerable<Example> examples)
    {
        var schema = SchemaDefinition.Create(typeof(Example));
        schema[nameof(Example.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, Selector.TraitCount + sets.Length);
        return context.Data.LoadFromEnumerable(examples.ToArray(), schema);
    }
}
