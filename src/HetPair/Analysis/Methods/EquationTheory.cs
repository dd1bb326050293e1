using HetPair.Analysis.Problems;
using HetPair.Models;
using HetPair.Theory;

namespace HetPair.Analysis.Methods;

/// <summary>
/// A theory with rate equations, on the network where there is one, and else on its degree distribution.
/// </summary>
internal abstract class EquationTheory(string title, string colour)
    : MethodDeclaration(MethodKind.Theory, title, colour)
{
    /// <summary>A rough forecast for one time course or stationary state of a model with two states.</summary>
    public abstract double ForecastSeconds(Scenario scenario);

    /// <summary>The equations of a model, or of the voter model if it is null.</summary>
    public RateEquations Equations(BinaryModel? model, Scenario scenario)
    {
        IProgress<ProgressReport>? progress = scenario.Sampling.Progress;
        return (model, scenario.NetworkFor(this)) switch
        {
            (null, null) => new(scenario.Rule, scenario.Law, Method) { Progress = progress },
            (null, { } network) => new(scenario.Rule, network, Method) { Progress = progress },
            (_, null) => new(model, scenario.Law, Method) { Progress = progress },
            (_, { } network) => new(model, network, Method) { Progress = progress },
        };
    }

    public ParameterScan Scan(BinaryModel model, ScanRange over, int points, Scenario scenario)
    {
        (string name, double low, double high) = over;
        (IProgress<ProgressReport>? progress, CancellationToken stop) = (
            scenario.Sampling.Progress,
            scenario.Sampling.Cancellation
        );
        return scenario.NetworkFor(this) is { } network
            ? ParameterScan.Solve(model, name, low, high, network, Method, points, progress, stop)
            : ParameterScan.Solve(model, name, low, high, scenario.Law, Method, points, progress, stop);
    }
}
