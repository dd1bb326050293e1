using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Simulation.Runs;

namespace HetPair.Analysis.Problems;

/// <summary>A question that has been checked, with its methods chosen. Making one runs nothing.</summary>
internal sealed class Plan
{
    // Runs that only accompany a default exact solution get this part of the default effort.
    private const double EffortBesideExact = 0.25;

    // They are given up after this many nominal seconds of one core.
    private const double MostWorkBesideExact = 6;

    // The bounds on the forecast for one method.
    private const double LeastSeconds = 0.01,
        MostSeconds = 1e9;

    private readonly Question question;
    private readonly Problem problem;
    private readonly Scenario first;
    private readonly OverallProgress? progress;

    public Plan(Question question)
    {
        (this.question, problem) = (question, Problem.Of(question));
        if (question is { Model: not null, Compartments: not null })
        {
            throw new InputException("A question has one model: set either Model or Compartments.");
        }

        problem.Check(question);
        NodeOptions.Check(question);
        progress = question.Sampling.Progress is { } listener ? new(listener, TimeProvider.System) : null;
        bool onDegrees =
            (
                question.Methods?.All(method => MethodDeclaration.Of(method).IsTheory)
                ?? problem.DefaultsToTheory(question)
            )
            && question is { Networks: null, ByNode: false, GroupBy: null }
            && question.Start?.NeedsLabels != true
            && question.Network.Spec?.Law is not null;
        first = new Scenario(question, onDegrees, progress: progress);
        Methods = new MethodChoice(problem, first).Choose();
        if (question.Methods is null && Methods.Any(method => method is ExactMethod))
        {
            first.Sampling = first.Sampling with
            {
                EffortShare = EffortBesideExact * first.Sampling.EffortShare,
                MostWork = MostWorkBesideExact,
            };
        }
    }

    public IReadOnlyList<MethodDeclaration> Methods { get; }

    /// <summary>The tables that the results may have.</summary>
    public IEnumerable<Table> Tables =>
        Methods.SelectMany(method => problem.Tables(method, question)).OfType<Table>().Distinct();

    private bool UsesSeed =>
        Methods.Any(problem.Samples)
        || (question.Network.IsRandom && (!first.OnDegrees || Methods.Any(method => method.NeedsLinks)));

    public Answer Run()
    {
        var summary = new NetworkSummary(first);
        progress?.Expect([.. Methods.Select(Forecast)], question.Networks ?? 1);
        var byNetwork = new List<List<MethodResult>>();
        for (int index = 0; index < (question.Networks ?? 1) && (index == 0 || !IsCancelled); index++)
        {
            List<MethodResult> found = SolveAll(index == 0 ? first : new(question, onDegrees: false, index, progress));
            if (index == 0 || !IsCancelled)
            {
                byNetwork.Add(found);
            }
        }

        List<MethodResult> results = byNetwork.Count == 1 ? byNetwork[0] : Average(byNetwork);
        string? verdict = null;
        UnlessCancelled(() => verdict = problem.Conclude(results, first));
        UnlessCancelled(() => TheoryWarnings.Warn(results, first));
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
            Verdict = verdict,
            Notes = [.. summary.Notes, .. first.Notes.Distinct()],
            Interrupted = interrupted,
        };
    }

    private bool IsCancelled => question.Sampling.Cancellation.IsCancellationRequested;

    private (string Task, double Seconds) Forecast(MethodDeclaration method) =>
        ($"working on {method.Name}", Math.Clamp(problem.ForecastSeconds(method, first), LeastSeconds, MostSeconds));

    private List<MethodResult> SolveAll(Scenario scenario)
    {
        List<MethodResult> results = [];
        foreach (MethodDeclaration method in Methods)
        {
            progress?.BeginStep();
            string? drawn =
                scenario.OnDegrees && method.NeedsLinks ? "It needs links, so it alone uses a drawn network." : null;
            UnlessCancelled(() => results.Add(Solve(method, scenario).AddNote(drawn)));
        }

        return results;
    }

    private MethodResult Solve(MethodDeclaration method, Scenario scenario)
    {
        var result = new MethodResult(method.Method);
        try
        {
            return problem.Solve(result, scenario);
        }
        catch (WorkLimitException)
        {
            return result
                .Set(problem.Headline, (Estimate?)null)
                .AddNote(
                    "Even a few runs would take long here, so the answer is left to the exact solution. "
                        + $"To wait for them, give --method {method.Name}."
                );
        }
        catch (InputException failure) when (question.Methods is null && method is ExactMethod && Methods.Count > 1)
        {
            return result.Set(problem.Headline, (double?)null).AddNote(failure.Message);
        }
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

        IEnumerable<MethodResult> sampled = results.Where(result => result.Declaration.IsSimulation);
        if (sampled.Any(result => result.EstimateOf(problem.Headline)?.RelativeError > question.Sampling.Precision))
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
}
