using HetPair.Analysis;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Problems;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation;
using HetPair.Simulation.Forward;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Paper;

/// <summary>
/// Measures and predicts on networks named by specs. A spec always gives the same network, and nothing is sampled
/// twice.
/// </summary>
internal sealed class Measurements(Effort effort, Sampling sampling)
{
    /// <summary>Beyond this size the resistance closure would take longer than all the simulations together.</summary>
    public const int MostResistanceNodes = 100_000;

    private readonly Dictionary<string, MethodResult> measured = [];
    private (string Spec, NetworkSource Source)? current;

    public Effort Effort => effort;

    public static string Ucm(int size, double gamma) => FormattableString.Invariant($"ucm:n={size},gamma={gamma}");

    public static string ErdosRenyi(int size, double mean) => FormattableString.Invariant($"er:n={size},mean={mean}");

    /// <summary>The largest component of the network drawn for a spec.</summary>
    public Network Draw(string spec) => Source(spec).Draw(sampling.Seed, 0, sampling.Cancellation).Used;

    public Comparison Plateau(string spec, CopyingRule rule, double x, Method[] theories, double? precision = null) =>
        new(
            spec,
            rule,
            Measure.Plateau,
            x,
            Simulate(spec, rule, Measure.Plateau, sampling with { Precision = precision ?? effort.PlateauPrecision }),
            [.. theories.Select(method => (method, SolveIfAffordable(spec, rule, method)?.Rho ?? double.NaN))]
        );

    /// <summary>The consensus time from an even start; over several networks, they share the runs.</summary>
    public Comparison Time(string spec, CopyingRule rule, double x, Method[] theories, int? networks = null) =>
        new(
            spec,
            rule,
            Measure.Consensus,
            x,
            Simulate(
                spec,
                rule,
                Measure.Consensus,
                sampling with
                {
                    Runs = effort.TimeRuns / (networks ?? 1),
                },
                networks
            ),
            [.. theories.Select(method => (method, Solve(spec, rule, method).ConsensusTime() ?? double.NaN))]
        );

    public (double Magnetization, Estimate Rho)[] ByMagnetization(string spec, CopyingRule rule) =>
        ActivityByMagnetization.Sample(
            Draw(spec),
            rule,
            transient: 50,
            sampling.For($"{spec} {rule.Name()} forward") with
            {
                Runs = effort.ParabolaRuns,
            }
        );

    /// <summary>A theory on the simulated network of this index, or on the spec's own degree distribution.</summary>
    public Plateau Solve(string spec, CopyingRule rule, Method method, bool onDegrees = false, int index = 0)
    {
        var question = new Question(Goal.Predict, Source(spec)) { Rule = rule, Sampling = sampling };
        return ((IPlateauTheory)MethodDeclaration.Of(method)).Solve(new Scenario(question, onDegrees, index));
    }

    private Plateau? SolveIfAffordable(string spec, CopyingRule rule, Method method) =>
        method == Method.HpaResistance && Draw(spec).NodeCount > MostResistanceNodes ? null : Solve(spec, rule, method);

    private MethodResult Simulate(string spec, CopyingRule rule, Measure measure, Sampling amount, int? networks = null)
    {
        string key = FormattableString.Invariant(
            $"{spec} {rule.Name()} {measure.Name()} {amount.Precision} {networks}"
        );
        return measured.TryGetValue(key, out MethodResult? known)
            ? known
            : measured[key] = new Question(Goal.Simulate, Source(spec))
            {
                Rule = rule,
                Measure = measure,
                Methods = [Method.Dual],
                Networks = networks,
                Sampling = amount.For(key),
            }.Ask()[Method.Dual];
    }

    // All specs share one seed, so that specs which differ only in assortativity have the same degrees.
    private NetworkSource Source(string spec)
    {
        if (current?.Spec != spec)
        {
            NetworkSource source = NetworkSource.From(NetworkSpec.Parse(spec));
            source.DrawSeed = RandomStream.DeriveSeed(sampling.Seed, "networks");
            current = (spec, source);
        }

        return current.Value.Source;
    }
}
