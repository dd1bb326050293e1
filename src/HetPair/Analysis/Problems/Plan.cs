using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>A question that has been checked, with its methods chosen. Making one runs nothing.</summary>
internal sealed class Plan
{
    private readonly Question question;
    private readonly IProblem problem;
    private readonly Scenario first;

    public Plan(Question question)
    {
        this.question = question;
        problem = ProblemChoice.For(question);
        bool onLaw =
            (question.Methods?.All(MethodKinds.IsTheory) ?? problem.DefaultsToTheory(question))
            && question.Networks is null
            && question.Start?.NeedsLabels != true
            && question.Network.Spec?.Law is not null;
        first = new Scenario(question, onLaw);
        Methods = question.Methods is { } named
            ? [.. named.Distinct()]
            :
            [
                .. problem
                    .DefaultMethods(first)
                    .Where(method => Refusal(method) is null && !(onLaw && NeedsLinks(method))),
            ];
        foreach (
            Method method in Methods.Count > 0 ? Methods : problem.DefaultMethods(first).Where(FitsGoal).TakeLast(1)
        )
        {
            if (Refusal(method) is { } reason)
            {
                throw new InputException($"{question.Goal.Name()} cannot use {method.Name()} here. {reason}");
            }
        }

        RefuseIdleSettings();
    }

    public IReadOnlyList<Method> Methods { get; }

    /// <summary>Whether anything is drawn, so that the seed matters.</summary>
    public bool UsesSeed =>
        Methods.Any(problem.Samples) || (question.Network.IsRandom && (!first.OnLaw || Methods.Any(NeedsLinks)));

    public Answer Run()
    {
        var summary = new NetworkSummary(first);
        var byNetwork = new List<List<MethodResult>>();
        for (int index = 0; index < (question.Networks ?? 1) && (index == 0 || !IsCancelled); index++)
        {
            List<MethodResult> found = SolveAll(index == 0 ? first : new Scenario(question, onLaw: false, index));
            if (index == 0 || !IsCancelled)
            {
                byNetwork.Add(found);
            }
        }

        List<MethodResult> results = byNetwork.Count == 1 ? byNetwork[0] : Average(byNetwork);
        string? verdict = null;
        UnlessCancelled(() => verdict = problem.Conclude(results, first));
        bool interrupted = IsCancelled;
        if (interrupted && !question.Sampling.KeepFinishedRuns)
        {
            throw new OperationCanceledException(question.Sampling.Cancellation);
        }

        if (interrupted)
        {
            first.Notes.Add("Interrupted: these are the methods and runs that had finished.");
        }

        summary.Measures = first.Measures ?? summary.Measures;
        return new Answer(question, summary)
        {
            Seed = UsesSeed ? question.Sampling.Seed : null,
            Results = results,
            MainTable = problem.MainTable,
            Verdict = verdict,
            Notes = [.. summary.Notes, .. first.Notes.Distinct()],
            Interrupted = interrupted,
        };
    }

    private bool IsCancelled => question.Sampling.Cancellation.IsCancellationRequested;

    private static bool NeedsLinks(Method method) => method is Method.HpaCorrelated or Method.HpaLinks;

    private List<MethodResult> SolveAll(Scenario scenario)
    {
        List<MethodResult> results = [];
        foreach (Method method in Methods)
        {
            string? drawn =
                scenario.OnLaw && NeedsLinks(method) ? "It needs links, so it alone uses a drawn network." : null;
            UnlessCancelled(() => results.Add(problem.Solve(method, scenario).AddNote(drawn)));
        }

        return results;
    }

    private List<MethodResult> Average(List<List<MethodResult>> byNetwork)
    {
        List<MethodResult> results =
        [
            .. Methods.Select((_, at) => NetworkAverage.Of([.. byNetwork.Select(found => found[at])])),
        ];
        first.Notes.Add(
            $"Results are means over {byNetwork.Count} drawn networks, and errors include the spread between "
                + "them. The network described is the first."
        );

        // A sampled result gives its main number first.
        if (
            results.Any(result =>
                result.Method.IsSampled()
                && result.EstimateOf(result.Values.Keys.First())?.RelativeError > question.Sampling.Precision
            )
        )
        {
            first.Notes.Add("That spread keeps the error above --precision. Raise --networks.");
        }

        return results;
    }

    private void UnlessCancelled(Action work)
    {
        try
        {
            question.Sampling.Cancellation.ThrowIfCancellationRequested();
            work();
        }
        catch (OperationCanceledException) when (IsCancelled)
        {
            // The caller decides whether what has finished is wanted.
        }
    }

    private bool FitsGoal(Method method) => question.Goal != (method.IsTheory() ? Goal.Simulate : Goal.Predict);

    private string? Refusal(Method method) =>
        !FitsGoal(method)
            ? (
                method.IsTheory()
                    ? "It is a theory: use predict or compare."
                    : "It is no theory: use simulate or compare."
            )
            : problem.Refusal(method, first)
                ?? (
                    question.Network.IsWeighted && !problem.ReadBy(method).HasFlag(Reads.Weights)
                        ? "It cannot follow link weights. Leave out --weighted, or choose a method that can."
                        : null
                );

    private void RefuseIdleSettings()
    {
        Reads read = Methods.Aggregate(Reads.Nothing, (all, method) => all | problem.ReadBy(method));
        bool samples = Methods.Any(problem.Samples);
        (string Option, bool Given, bool Read)[] settings =
        [
            ("--rule", question.Rule is not null, read.HasFlag(Reads.Rule)),
            ("--model", question.Model is not null, read.HasFlag(Reads.Model)),
            ("--measure", question.Measure is not null, read.HasFlag(Reads.Measure)),
            (
                "A start (--up, --up-nodes, --up-hubs, --up-count)",
                question.Start is not null,
                read.HasFlag(Reads.Start)
            ),
            ("--fitness", question.Fitness is not null, read.HasFlag(Reads.Fitness)),
            ("--magnetization", question.Magnetization is not null, read.HasFlag(Reads.Magnetization)),
            ("--pairs", question.Pairs, read.HasFlag(Reads.Pairs)),
            ("--until", question.Until is not null, read.HasFlag(Reads.Until)),
            ("--points", question.Points is not null, read.HasFlag(Reads.Points)),
            ("--over", question.Over is not null, read.HasFlag(Reads.Over)),
            ("--runs", question.Sampling.Runs is not null, samples),
            ("--precision", question.Sampling.Precision is not null, samples),
        ];
        if (settings.FirstOrDefault(setting => setting is { Given: true, Read: false }).Option is { } idle)
        {
            string by = Methods.Count > 0 ? $" by {Names.List(Methods)}" : "";
            throw new InputException(
                $"{idle} has no effect on this {question.Goal.Name()}{by}. "
                    + "Leave it out, or change the model, measure or method."
            );
        }

        if (
            question.Networks is { } networks
            && (networks < 1 || !question.Network.IsRandom || question.Goal is Goal.Info or Goal.Scan)
        )
        {
            throw new InputException(
                "--networks averages over one or more networks drawn from a random spec, such as "
                    + "ucm:n=1e4,gamma=2.5. It has no effect here: leave it out."
            );
        }
    }
}
