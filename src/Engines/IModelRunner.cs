namespace Nlns.Engines;

/// <summary>One model on one device. Threads may share it.</summary>
internal interface IModelRunner
{
    /// <summary>Fills the tensors' logits.</summary>
    /// <exception cref="EngineException">The device or the model failed.</exception>
    void Run(BatchTensors tensors);
}
