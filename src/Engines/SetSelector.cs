using Microsoft.ML.OnnxRuntime;
using Nlns.Policies;

namespace Nlns.Engines;

/// <summary>Picks, from a folder of sets, the one whose predicted gap on an instance is the lowest.</summary>
internal sealed class SetSelector
{
    private readonly string path;
    private readonly InferenceSession session;
    private readonly ModelSet[] sets;

    public SetSelector(string folder)
    {
        folder = ModelSet.FixedPath(folder);
        path = Path.Join(folder, ModelSet.SelectorFile);
        ModelFile file = InputException.Naming(path, () => ModelFile.Read(path));
        string[] names = InputException.Naming(path, () => file[Selector.SetsKey]).Split(Selector.Separator);
        sets = Array.ConvertAll(names, name => ModelSet.Read(Path.Join(folder, name)));
        try
        {
            session = OnnxRuntime.Open(file.Bytes, cuda: false);
        }
        catch (EngineException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    public ModelSet Pick(Instance instance)
    {
        float[] traits = Selector.Traits(instance);
        int best = Enumerable.Range(0, sets.Length).MinBy(set => PredictGap(Selector.Row(traits, set, sets.Length)));
        return sets[best];
    }

    private float PredictGap(float[] row)
    {
        try
        {
            using var input = OrtValue.CreateTensorValueFromMemory(row, [1, row.Length]);
            using var options = new RunOptions();
            using var outputs = session.Run(options, [Selector.Input], [input], [Selector.Output]);
            if (outputs[0].GetTensorDataAsSpan<float>() is [var gap] && !float.IsNaN(gap))
                return gap;
            throw new InputException($"{path}: the selector does not return one number");
        }
        catch (OnnxRuntimeException error)
        {
            throw new InputException($"{path}: the selector fails: {error.Message}", error);
        }
    }
}
