using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Panels;

/// <summary>The panels of a time course. Those without data are dropped later.</summary>
internal static class CoursePanels
{
    private const int MostTrajectories = 20;

    // Until this fraction of the runs has ended, the survivors look like all runs.
    private const double FewEnded = 0.02;

    // Survivors that stay within this fraction of the peak from the mean of all runs would repeat its panel.
    private const double VisibleGap = 0.05;
    private const double VisibleDecay = 0.02;

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (curves.Question.Goal != Goal.Evolve)
        {
            return [];
        }

        Chart up = Course(curves, Quantity.Up),
            rho = Course(curves, Quantity.Rho),
            opinions = Course(curves, Quantity.Opinions);
        bool isUpFlat = ResultCurves.IsFlat(up.Traces.SelectMany(trace => trace.Data)),
            isVoter = curves.Question is { IsVoterModel: true, Start: null or { HasZealots: false } };
        Quantity main =
            curves.Question.Compartments is not null ? curves.Answer.Problem.HeadlineOf(curves.Question)
            : isUpFlat || isVoter ? Quantity.Rho
            : Quantity.Up;
        IReadOnlyList<MethodResult> consensus = curves.Results.Any(r => !r.Declaration.IsTheory)
            ? TheoryCurves.ConsensusOf(curves.Answer)
            : [];
        return
        [
            .. isUpFlat ? [] : new[] { up },
            opinions with
            {
                Y = opinions.Y with { IsLog = curves.Question.Start?.AlikeChance < 0.05 },
            },
            isVoter && curves.Results.Any(r => r.Declaration.IsTheory) ? WithDecay(curves, rho, consensus) : rho,
            .. Survivors(curves, main, isVoter ? consensus : null),
            .. Trajectories(curves),
        ];
    }

    public static Chart Course(ResultCurves curves, Quantity quantity)
    {
        Quantity named = quantity.For(curves.Question);
        return curves.Of(
            Markup.Literal(Names.Capitalized(named.Label)),
            Table.Series,
            quantity,
            $"{named.Definition} Simulation gives the mean of all its runs."
        );
    }

    // The voter model's theories keep their active links, which a finite network loses on its way to consensus.
    private static Chart WithDecay(ResultCurves curves, Chart rho, IReadOnlyList<MethodResult> consensus)
    {
        MethodResult[] decaying =
        [
            .. consensus.Where(theory => 2 * curves.Question.Until / theory[Quantity.Tau] > VisibleDecay),
        ];
        Trace[] finite =
        [
            .. FiniteRho(curves, decaying, ofSurvivors: false)
                .Select(trace => trace with { Label = "", IsThin = true }),
        ];
        var key = new Trace("theory for this N (thin line)", Mark.Line, Palette.Grey, [])
        {
            IsThin = true,
            IsLocal = true,
        };
        return rho with
        {
            Title = $"{rho.Title} (theory: N → ∞)",
            Traces = [.. rho.Traces, .. finite],
            Keys = finite.Length > 0 ? [key] : null,
        };
    }

    private static IEnumerable<Trace> FiniteRho(
        ResultCurves curves,
        IReadOnlyList<MethodResult> consensus,
        bool ofSurvivors
    ) =>
        from theory in consensus
        join course in curves.Results on theory.Method equals course.Method
        let infinite = MethodTraces.Data(course, Table.Series, Quantity.Rho)
        let finite = TheoryCurves.FiniteRho(infinite, theory, curves.Question, ofSurvivors)
        where finite.Length > 0
        select MethodTraces.Of(theory.Method, finite);

    // The theories of consensus are null for any model but the voter model.
    private static IEnumerable<Chart> Survivors(
        ResultCurves curves,
        Quantity main,
        IReadOnlyList<MethodResult>? consensus
    )
    {
        Chart survival = curves.Of(
            "Runs that have not ended",
            Table.Series,
            Quantity.Survival,
            "A run ends when nothing can change any more, as at consensus or when an epidemic has died out."
        );
        if (!survival.Traces.Any(trace => trace.Data.Any(datum => datum.Y < 1 - FewEnded)))
        {
            return [];
        }

        double until = curves.Question.Until!.Value;
        IEnumerable<Trace> predicted = (consensus ?? []).Select(theory =>
            MethodTraces.Of(theory.Method, TheoryCurves.Survival(theory, curves.Question, until))
        );
        survival = survival with { Traces = [.. predicted, .. survival.Traces] };

        // No run of a rate equation ends by chance, so its curve belongs beside that of the survivors.
        Chart survivors = curves.Of(
            consensus is [_, ..] ? "Surviving runs only (theory for this N)" : "Surviving runs only",
            Table.Series,
            main.Surviving,
            "The mean of the runs that have not ended, beside what the theories expect of such runs."
        );
        IEnumerable<Trace> theories = consensus is not null
            ? FiniteRho(curves, consensus, ofSurvivors: true)
            : curves
                .Results.Where(result => result.Declaration.IsTheory)
                .Select(result => MethodTraces.Of(result.Method, MethodTraces.Data(result, Table.Series, main)));
        Chart beside = survivors with { Y = curves.Axis(main), Traces = [.. theories, .. survivors.Traces] };
        return
        [
            .. curves.Question.Compartments is { Ends: true }
                ? []
                : new[] { survival with { Y = new("fraction of runs", Least: -0.04, Most: 1.04) } },
            .. consensus is not null || curves.Results.Any(result => SurvivorsDiffer(result, main))
                ? new[] { beside }
                : [],
        ];
    }

    private static bool SurvivorsDiffer(MethodResult result, Quantity main)
    {
        Datum[] all = MethodTraces.Data(result, Table.Series, main);
        double peak = all.Select(datum => datum.Y).DefaultIfEmpty().Max();
        return all.Zip(MethodTraces.Data(result, Table.Series, main.Surviving))
            .Any(pair => Math.Abs(pair.First.Y - pair.Second.Y) > VisibleGap * peak);
    }

    private static IEnumerable<Chart> Trajectories(ResultCurves curves)
    {
        if (Excerpts.Best(curves.Answer, Table.ByRun)?[Table.ByRun] is not { Kind.Keys.Length: > 1 } runs)
        {
            yield break;
        }

        Trace[] traces =
        [
            .. runs
                .Rows.TakeWhile(row => row[0] <= MostTrajectories)
                .GroupBy(row => row[0], row => new Datum(row[1], row[2]))
                .Select((run, at) => new Trace("", Mark.Line, Palette.Colour(at), [.. run]) { IsThin = true }),
        ];
        string title = traces.Length == 1 ? "A single run" : $"The first {traces.Length} runs";
        yield return new(title, curves.Axis(Quantity.Time), curves.Axis(runs.Quantities[2]), traces)
        {
            Caption = "Each line is one simulated run.",
        };
    }
}
