using HetPair.Analysis.Methods;
using HetPair.Analysis.Problems;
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

    // Solving again is worthwhile for this many times the points.
    private const double LeastGain = 1.5;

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
    public static Datum[] Survival(MethodResult theory, Question question, double until) =>
        Survival(theory, question) is { } survival
            ? [.. TimeGrid.Of(until, SurvivalPoints).Select(time => new Datum(time, survival(time)))]
            : [];

    /// <summary>
    /// The mean density of active links in a finite network: that of an infinite one, times exp(−2t/τ). Only runs
    /// without consensus have any, so their own mean is that over the fraction of such runs.
    /// </summary>
    public static Datum[] FiniteRho(Datum[] infinite, MethodResult theory, Question question, bool ofSurvivors)
    {
        if (theory[Quantity.Tau] is not { } tau || Survival(theory, question) is not { } survival)
        {
            return [];
        }

        // The series is cut to 0 where hardly a run is left, and the curve of the survivors ends there.
        double Share(double time) => survival(time) is > 0 and var share ? share : double.NaN;
        return
        [
            .. infinite.Select(at =>
                at with
                {
                    Y = at.Y * Math.Exp(-2 * at.X / tau) / (ofSurvivors ? Share(at.X) : 1),
                }
            ),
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

    private static Func<double, double>? Survival(MethodResult theory, Question question)
    {
        Start start = question.Start ?? Start.Random();
        double upWins = theory[Quantity.UpWins] ?? 0;
        bool applies = !start.HasZealots && (start.HasManyOpinions || upWins is > 1e-9 and < 1 - 1e-9);
        return applies && theory[Quantity.ConsensusTime] is > 0 and double mean
            ? time => OpinionShares.Survival(start, upWins, time / mean)
            : null;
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
            int points = main == Table.Series ? CoursePoints : ParameterScan.DefaultPoints;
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
}
