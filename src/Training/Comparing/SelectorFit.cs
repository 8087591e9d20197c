using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Nlns.Policies;
using Onnx;

namespace Nlns.Training.Comparing;

/// <summary>Boosted trees from an instance's traits and a set to the gap that the set reaches.</summary>
internal sealed class SelectorFit
{
    // Small trees and small steps, since there are only some hundred examples to learn from.
    private const int Trees = 100;
    private const int Leaves = 8;
    private const double LearningRate = 0.05;

    /// <summary>A leaf needs an example for this many instances, and never more than the most.</summary>
    private const int InstancesPerLeafExample = 12;
    private const int MostLeafExamples = 10;

    private readonly MLContext context = new(seed: 1);
    private readonly string[] sets;
    private readonly RegressionPredictionTransformer<FastTreeRegressionModelParameters> model;

    /// <summary>The gaps are by instance and then by set.</summary>
    public SelectorFit(Instance[] instances, double[][] gaps, string[] sets)
    {
        this.sets = sets;
        int leafExamples = Math.Clamp(instances.Length / InstancesPerLeafExample, 1, MostLeafExamples);
        var trainer = context.Regression.Trainers.FastTree(
            numberOfLeaves: Leaves,
            numberOfTrees: Trees,
            minimumExampleCountPerLeaf: leafExamples,
            learningRate: LearningRate
        );
        model = trainer.Fit(View(instances.Zip(gaps, Examples).SelectMany(examples => examples)));
    }

    public int Pick(Instance instance)
    {
        IDataView predictions = model.Transform(View(Examples(instance, new double[sets.Length])));
        return predictions.GetColumn<float>("Score").Index().MinBy(prediction => prediction.Item).Index;
    }

    public ModelFile Export()
    {
        // The converter takes the graph's inputs from the columns of a view.
        IDataView inputs = context.Transforms.DropColumns(nameof(Example.Label)).Fit(View([])).Transform(View([]));
        using var stream = new MemoryStream();
        context.Model.ConvertToOnnx(model, inputs, stream, "Score");
        ModelProto converted = ModelProto.Parser.ParseFrom(stream.ToArray());
        return ModelFile.Create(
            converted,
            ModelFile.FirstFormat,
            (Selector.SetsKey, string.Join(Selector.Separator, sets))
        );
    }

    // Only the differences between sets matter, so each instance's mean is taken out.
    private IEnumerable<Example> Examples(Instance instance, double[] gaps)
    {
        float[] traits = Selector.Traits(instance);
        return gaps.Select(
            (gap, set) => new Example(Selector.Row(traits, set, sets.Length), (float)(gap - gaps.Average()))
        );
    }

    private IDataView View(IEnumerable<Example> examples)
    {
        var schema = SchemaDefinition.Create(typeof(Example));
        schema[nameof(Example.Features)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single,
            Selector.TraitCount + sets.Length
        );
        return context.Data.LoadFromEnumerable(examples.ToArray(), schema);
    }

    private sealed record Example(float[] Features, float Label);
}
