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

    public static IEnumerable<Chart> Of(ResultCurves curves)
    {
        if (curves.Question.Goal != Goal.Evolve)
        {
            return [];
        }

        Chart up = Course(curves, Quantity.Up),
            rho = Course(curves, Quantity.Rho),
            opinions = Course(curves, Quantity.Opinions);
        bool isUpFlat = ResultCurves.IsFlat(up.Traces.SelectMany(trace => trace.Data));
        Quantity main =
            curves.Question.Compartments is not null ? curves.Answer.Problem.HeadlineOf(curves.Question)
            : isUpFlat ? Quantity.Rho
            : Quantity.Up;
        return
        [
            .. isUpFlat ? [] : new[] { up },
            opinions with
            {
                Y = opinions.Y with { IsLog = curves.Question.Start?.AlikeChance < 0.05 },
            },
            IsOfInfiniteNetwork(curves) ? rho with { Title = $"{rho.Title} (theory: N → ∞)" } : rho,
            .. Survivors(curves, main),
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
    private static bool IsOfInfiniteNetwork(ResultCurves curves) =>
        curves.Question is { IsVoterModel: true, Start: null or { HasZealots: false } }
        && curves.Results.Any(result => result.Declaration.IsTheory);

    private static IEnumerable<Chart> Survivors(ResultCurves curves, Quantity main)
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
        IEnumerable<Trace> predicted = TheoryCurves
            .ConsensusOf(curves.Answer)
            .Select(theory => MethodTraces.Of(theory.Method, TheoryCurves.Survival(theory, curves.Question, until)));
        survival = survival with { Traces = [.. predicted, .. survival.Traces] };

        // No run of a theory ends by chance, so its curve belongs beside that of the survivors.
        Chart survivors = curves.Of(
            "Surviving runs only",
            Table.Series,
            main.Surviving,
            "The mean of the runs that have not ended, beside the theories, which never end by chance."
        );
        IEnumerable<Trace> theories = curves
            .Results.Where(result => result.Declaration.IsTheory)
            .Select(result => MethodTraces.Of(result.Method, MethodTraces.Data(result, Table.Series, main)));
        return
        [
            .. curves.Question.Compartments is { Ends: true }
                ? []
                : new[] { survival with { Y = new("fraction of runs", Least: -0.04, Most: 1.04) } },
            survivors with
            {
                Y = curves.Axis(main),
                Traces = [.. theories, .. survivors.Traces],
            },
        ];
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
