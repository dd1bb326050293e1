using HetPair.Analysis.Methods;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Problems.Epidemics;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Theory;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Charts;

/// <summary>The curves that a figure needs and an answer does not hold. They cost nothing until one is drawn.</summary>
internal static class TheoryCurves
{
    private const int CoursePoints = 161;
    private const int SurvivalPoints = 121;
    private const int MostScanPoints = 61;

    // Solving again is worthwhile for this many times the points.
    private const double LeastGain = 1.5;

    // The forecast for one theory's finer scan, beyond which it gets fewer values, down to the default.
    private const double MostScanSeconds = 0.1;

    /// <summary>
    /// The results, with those of a time course or scan that were not sampled solved again on a finer grid, on the same
    /// networks. Where that fails or is cancelled, a result stays as it is.
    /// </summary>
    public static IReadOnlyList<MethodResult> Smooth(Answer answer) =>
        answer is { Question.Goal: Goal.Evolve or Goal.Scan, Interrupted: false }
            ? [.. answer.Results.Select(result => result.Declaration.IsSimulation ? result : Refine(answer, result))]
            : answer.Results;

    /// <summary>
    /// The fraction of runs without consensus up to a time, in the diffusion approximation that has the theory's mean
    /// consensus time. It is empty where that does not apply, as with zealots.
    /// </summary>
    public static Datum[] Survival(MethodResult theory, Question question, double until)
    {
        Start start = question.Start ?? Start.Random();
        double upWins = theory[Quantity.UpWins] ?? 0;
        bool applies = !start.HasZealots && (start.HasManyOpinions || upWins is > 1e-9 and < 1 - 1e-9);
        if (!applies || theory[Quantity.ConsensusTime] is not (> 0 and double mean))
        {
            return [];
        }

        return
        [
            .. Enumerable
                .Range(0, SurvivalPoints)
                .Select(at => until * at / (SurvivalPoints - 1))
                .Select(time => new Datum(time, OpinionShares.Survival(start, upWins, time / mean))),
        ];
    }

    /// <summary>What the theories of a time course of the voter model say about its consensus.</summary>
    public static IReadOnlyList<MethodResult> ConsensusOf(Answer answer)
    {
        if (
            answer is not { Interrupted: false, Question: { IsVoterModel: true, Start: null or { HasZealots: false } } }
        )
        {
            return [];
        }

        Question question = answer.Question with { Goal = Goal.Predict, ByNode = false, GroupBy = null, Pairs = false };
        try
        {
            return
            [
                .. answer
                    .Results.Where(result => result.Declaration is IPlateauTheory)
                    .Select(result => Solve(question, answer, result)),
            ];
        }
        catch (Exception error) when (error is OperationCanceledException or InputException)
        {
            return [];
        }
    }

    // Another question by the method of a result, on the networks that gave it.
    private static MethodResult Solve(Question question, Answer answer, MethodResult result)
    {
        MethodResult On(int index) =>
            Problem.Of(question).Solve(new(result.Method), new(question, answer.Network.OnDegrees, index));
        return result.ByNetwork.Count == 0 ? On(0) : NetworkAverage.Of([.. result.ByNetwork.Select((_, at) => On(at))]);
    }

    private static MethodResult Refine(Answer answer, MethodResult result)
    {
        Table main = answer.Problem.MainTable!;
        try
        {
            int points = main == Table.Series ? CoursePoints : ScanPoints(answer, result);
            int solved = answer.Question.Points ?? ParameterScan.DefaultPoints;
            if (points < LeastGain * solved || result[main] is not { } coarse)
            {
                return result;
            }

            MethodResult fine = Solve(
                answer.Question with
                {
                    Points = points,
                    Pairs = false,
                    ByNode = false,
                },
                answer,
                result
            );
            return fine[main] is { } table && Solved(table) > Solved(coarse) ? fine : result;
        }
        catch (Exception error) when (error is OperationCanceledException or InputException)
        {
            return result;
        }
    }

    private static int Solved(ResultTable table) =>
        table.Rows.Count(row => double.IsFinite(row[table.Kind.Keys.Length]));

    private static int ScanPoints(Answer answer, MethodResult result)
    {
        (MethodDeclaration theory, int networks) = (result.Declaration, Math.Max(1, result.ByNetwork.Count));
        var scenario = new Scenario(answer.Question, answer.Network.OnDegrees);
        double seconds = scenario.Question.Compartments is null
            ? ((EquationTheory)theory).ForecastSeconds(scenario)
            : CompartmentMethods.ForecastSeconds(theory, scenario);
        return (int)Math.Clamp(MostScanSeconds / (seconds * networks), ParameterScan.DefaultPoints, MostScanPoints);
    }
}
