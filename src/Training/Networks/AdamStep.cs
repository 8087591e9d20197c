using TorchSharp;
using TorchSharp.Modules;

namespace Nlns.Training.Networks;

/// <summary>
/// The step of Adam (Kingma and Ba, 2015) on TorchSharp's own state. Its own step makes <see cref="Scalars"/> that
/// nothing keeps alive.
/// </summary>
internal static class AdamStep
{
    private const double FirstDecay = 0.9;
    private const double SecondDecay = 0.999;
    private const double Epsilon = 1e-8;

    public static void Take(Adam optimizer)
    {
        using var withoutGradients = torch.no_grad();
        using Scalar firstKept = FirstDecay.ToScalar();
        using Scalar firstAdded = (1 - FirstDecay).ToScalar();
        using Scalar secondKept = SecondDecay.ToScalar();
        using Scalar secondAdded = (1 - SecondDecay).ToScalar();
        using Scalar epsilon = Epsilon.ToScalar();
        double rate = optimizer.ParamGroups.Single().LearningRate;
        foreach (var (parameter, state) in optimizer.parameters().Zip(optimizer.state_dict().State.Cast<Adam.State>()))
        {
            if (parameter.grad is not { } gradient)
                continue;

            state.step++;
            using Scalar secondBias = Math.Sqrt(1 - Math.Pow(SecondDecay, state.step)).ToScalar();
            using Scalar step = (-rate / (1 - Math.Pow(FirstDecay, state.step))).ToScalar();
            state.exp_avg.mul_(firstKept).add_(gradient, firstAdded);
            state.exp_avg_sq.mul_(secondKept).addcmul_(gradient, gradient, secondAdded);
            parameter.addcdiv_(
                state.exp_avg,
                state.exp_avg_sq.sqrt().div_(secondBias).add_(epsilon, Scalars.One),
                step
            );
        }
    }
}
