using HetPair.Analysis.Voter;
using HetPair.Simulation;
using HetPair.Simulation.Forward;
using HetPair.Text;
using HetPair.Theory;

namespace HetPair.Analysis.Problems;

/// <summary>The voter model's consensus time and plateau.</summary>
internal sealed class VoterProblem(Question question) : IProblem
{
    private bool IsPlateau => question.Measure == Measure.Plateau;

    private double Magnetization => question.Magnetization ?? 0;

    public IEnumerable<Method> DefaultMethods(Scenario scenario) => [.. VoterMethods.All, Method.Dual];

    public string? Refusal(Method method, Scenario scenario) =>
        method switch
        {
            _ when question.Fitness is not (null or 1) => "With a --fitness other than 1, give --measure fixation.",
            _ when Math.Abs(Magnetization) > 1 => "--magnetization must be from -1 to 1.",
            Method.PaDegree or Method.Ame =>
                "It gives no consensus time or plateau of the voter model. Use it with evolve, or with --model.",
            Method.Exact when IsPlateau =>
                "A network small enough for it has no plateau to speak of. Use evolve --method exact.",
            Method.Exact => VoterMethods.ExactRefusal(scenario),
            _ => null,
        };

    public Reads ReadBy(Method method) =>
        VoterMethods.ReadBy(method)
        | Reads.Measure
        | Reads.Fitness
        | (IsPlateau ? 0 : Reads.Start)
        | (IsPlateau || method.IsTheory() ? Reads.Magnetization : 0);

    public MethodResult Solve(Method method, Scenario scenario)
    {
        MethodResult result = new MethodResult(method).Set("rule", scenario.Rule.Name());
        if (!IsPlateau)
        {
            result.Set("start", scenario.Start.ToString());
        }

        return method.IsTheory() ? Predict(result, scenario)
            : method == Method.Exact ? SolveChain(result, scenario)
            : IsPlateau ? SamplePlateau(result, scenario)
            : SampleTime(result, scenario);
    }

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        Verdict.On(
            results,
            IsPlateau ? new("rho", "the plateau") : new("consensus_time", "the consensus time"),
            scenario
        );

    private static MethodResult SampleTime(MethodResult result, Scenario scenario)
    {
        ConsensusSample sample = ConsensusTime.Sample(
            scenario.Network,
            scenario.Rule,
            scenario.Start,
            scenario.Sampling,
            VoterMethods.SimulatorOf(result.Method)
        );
        result.Set("consensus_time", sample.Mean);
        if (sample.UpWins is not null)
        {
            result.Set("up_wins", sample.UpWins);
        }

        if (sample.Quantiles.Count > 0)
        {
            result.Set(
                "quantiles",
                new ResultTable(
                    ["share", "time", "time_error"],
                    sample.Quantiles.Select(q => new[] { q.Share, q.Time.Value, q.Time.Error })
                )
            );
        }

        return result
            .Set("runs", sample.Runs)
            .Set(
                "survival",
                new ResultTable(
                    ["time", "survival", "survival_error"],
                    sample.Survival.Select(p => new[] { p.Time, p.Survival.Value, p.Survival.Error })
                )
            )
            .AddNote(sample.Note);
    }

    private static MethodResult SolveChain(MethodResult result, Scenario scenario)
    {
        CancellationToken cancellation = scenario.Sampling.Cancellation;
        VoterChain chain = VoterMethods.Chain(scenario);
        double time = chain.ConsensusTime(scenario.Start, cancellation);
        result.Set("consensus_time", time).Set("up_wins", chain.UpWins(scenario.Start, cancellation));
        return time <= 0 ? result
            : chain.WorkPerTime * (time + 10) > 2e8
                ? result.AddNote("Its survival curve would take long, and is left to dual.")
            : scenario.AddUnlessInterrupted(result, "survival", () =>
                new ResultTable(
                    ["time", "survival"],
                    chain.Survival(scenario.Start, 5 * time, 41, cancellation).Select(p => new[] { p.Time, p.Survival })
                )
            );
    }

    private MethodResult Predict(MethodResult result, Scenario scenario)
    {
        Plateau plateau = VoterMethods.Solve(result.Method, scenario);
        result.Set("rho", plateau.RhoAt(Magnetization)).AddNote(plateau.Note);
        if (!IsPlateau)
        {
            result
                .Set("tau", plateau.Tau)
                .Set("consensus_time", plateau.ConsensusTime(scenario.Start))
                .Set("up_wins", plateau.UpWins(scenario.Start));
            double fewer = scenario.Law.NodeCount * Math.Min(scenario.UpShare, 1 - scenario.UpShare);
            if (fewer is > 1e-6 and < 10 && scenario.Law.NodeCount > 100)
            {
                scenario.Notes.Add(
                    "With so few nodes of one opinion, most runs end before the plateau that the theories assume, "
                        + "so their consensus time is rough."
                );
            }
        }

        if (
            scenario.OnLaw
            && scenario.Law.SecondMoment <= 2 * scenario.Law.MeanDegree
            && scenario.Law.Degrees is not [2]
        )
        {
            scenario.Notes.Add(
                "This degree law has no giant component, so a network drawn from it falls apart and the "
                    + "theories do not apply."
            );
        }

        if (plateau.Rho is not { } rho)
        {
            return result;
        }

        result.Set(
            "by_degree",
            new ResultTable(
                ["degree", "rho", "pi"],
                plateau.ByDegree(Magnetization).Select(entry => new[] { entry.Degree, entry.Rho, entry.WeightedRho })
            )
        );
        if (question.Pairs && ReadBy(result.Method).HasFlag(Reads.Pairs))
        {
            result.Set("pairs", VoterMethods.PairTable(plateau.ByDegreePair(Magnetization)));
        }

        return !IsPlateau
            ? result
            : result.Set(
                "by_magnetization",
                new ResultTable(
                    ["magnetization", "rho"],
                    Enumerable.Range(-20, 41).Select(step => new[] { step / 20.0, rho * Plateau.Parabola(step / 20.0) })
                )
            );
    }

    private MethodResult SamplePlateau(MethodResult result, Scenario scenario)
    {
        PlateauSample sample = ActiveLinks.Plateau(
            scenario.Network,
            scenario.Rule,
            scenario.Sampling,
            VoterMethods.SimulatorOf(result.Method)
        );
        double scale = Plateau.Parabola(Magnetization);
        if (
            result.Method == Method.Forward
            && sample.Time is { } transient
            && scenario.Network.NodeCount <= 5000
            && question.Networks is null or 1
        )
        {
            // The parabola needs whole runs to consensus, which only small networks afford.
            Sampling whole = scenario.Sampling.For("parabola") with
            {
                Runs = Math.Clamp(sample.Runs, 2, 50),
                Precision = null,
            };
            scenario.AddUnlessInterrupted(result, "by_magnetization", () =>
                new ResultTable(
                    ["magnetization", "rho", "rho_error"],
                    ActivityByMagnetization
                        .Sample(scenario.Network, scenario.Rule, transient, whole)
                        .Select(p => new[] { p.Magnetization, p.Rho.Value, p.Rho.Error })
                )
            );
        }

        return sample.Rho is not { } rho
            ? result.Set("rho", (Estimate?)null).AddNote(sample.Note)
            : result
                .Set("rho", new Estimate(scale * rho.Value, scale * rho.Error))
                .Set("measured_at", sample.Time)
                .Set("runs", sample.Runs)
                .Set(
                    "by_degree",
                    new ResultTable(
                        ["degree", "rho", "rho_error"],
                        sample.ByDegree.Select(p => new[] { p.Degree, scale * p.Rho.Value, scale * p.Rho.Error })
                    )
                )
                .AddNote(
                    sample.Time >= 512
                        ? "The transient was long: on a network that mixes this slowly, the plateau depends on "
                            + "its size."
                        : null
                )
                .AddNote(
                    Magnetization == 0 ? null : "Measured at m = 0 and scaled by 1 − m², which is exact for the mean."
                );
    }
}
