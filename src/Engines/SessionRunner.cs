using Microsoft.ML.OnnxRuntime;
using Nlns.Policies;

namespace Nlns.Engines;

/// <summary>A model in a session of ONNX Runtime.</summary>
internal sealed class SessionRunner : IModelRunner
{
    private static readonly string[] OutputNames = ["logits"];
    private static readonly RunOptions Options = new();

    private readonly InferenceSession session;
    private readonly string[] inputNames;

    private SessionRunner(InferenceSession session)
    {
        this.session = session;
        inputNames = [.. session.InputNames];
    }

    public static SessionRunner Open(OperatorModel model, bool cuda)
    {
        // Weights in a second file are found by the model's own path.
        InferenceSession session = model.File.WeightFiles.Any()
            ? OnnxRuntime.Open(model.Source, cuda)
            : OnnxRuntime.Open(model.MaskedIfPossible().Bytes, cuda);
        return new SessionRunner(session);
    }

    public void Run(BatchTensors tensors)
    {
        OrtValue[] inputs = Array.ConvertAll(inputNames, name => Input(name, tensors));
        using var logits = OrtValue.CreateTensorValueFromMemory(tensors.Logits, [tensors.Decisions, tensors.Ends]);
        try
        {
            session.Run(Options, inputNames, inputs, OutputNames, [logits]);
        }
        catch (OnnxRuntimeException error)
        {
            throw new EngineException(
                $"the model fails on {tensors.Decisions} decisions of {tensors.Ends} ends: {error.Message}",
                error
            );
        }
        finally
        {
            foreach (OrtValue input in inputs)
                input.Dispose();
        }
    }

    private static OrtValue Input(string name, BatchTensors tensors) =>
        name switch
        {
            "rows" => OrtValue.CreateTensorValueFromMemory(
                tensors.Rows,
                [tensors.Decisions, tensors.Ends, tensors.RowWidth]
            ),
            "origin" => OrtValue.CreateTensorValueFromMemory(tensors.Origins, [tensors.Decisions, 1, tensors.RowWidth]),
            "mask" => OrtValue.CreateTensorValueFromMemory(tensors.Mask, [tensors.Decisions, tensors.Ends]),
            _ => throw new EngineException($"the model has an input {Messages.Quote(name)}, which the contract lacks"),
        };
}
