using Microsoft.ML.OnnxRuntime;
using Nlns.Models;

namespace Nlns.Inference.Engines;

/// <summary>Picks, from a folder of sets, the one whose predicted gap on an instance is the lowest.</summary>
internal sealed class SetSelector
{
    private readonly string path;
    private readonly InferenceSession session;
    private readonly ModelSet[] sets;

    public SetSelector(string folder)
    {
        path = Path.Join(folder, ModelSet.SelectorFile);
        ModelFile file = InputException.Naming(path, () => ModelFile.Read(path));
        sets = [.. InputException.Naming(path, () => file[Selector.SetsKey]).Split(Selector.Separator).Select(name => ModelSet.Read(Path.Join(folder, name)))];
        session = OnnxRuntime.Open(path, file.Bytes, cuda: false);
    }

    public ModelSet Pick(Instance instance)
    {
        float[] traits = Selector.Traits(instance);
        return sets[Enumerable.Range(0, sets.Length).MinBy(set => Predict(Selector.Row(traits, set, sets.Length)))];
    }

    private float Predict(float[] row)
    {
        try
        {
            using var input = OrtValue.CreateTensorValueFromMemory(row, [1, row.Length]);
            using var options = new RunOptions();
            using var outputs = session.Run(options, [Selector.Input], [input], [Selector.Output]);
            return outputs[0].GetTensorDataAsSpan<float>() is [var gap] && !float.IsNaN(gap) ? gap : throw new InputException($"{path}: the selector does not return one number");
        }
        catch (OnnxRuntimeException error)
        {
            throw new InputException($"{path}: the selector fails: {error.Message}", error);
        }
    }
}
