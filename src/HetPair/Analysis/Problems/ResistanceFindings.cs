using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Text;
using HetPair.Theory.Voter;

namespace HetPair.Analysis.Problems;

/// <summary>
/// What the resistance closure says of a consensus time: which number to rely on, and why pair approximations miss.
/// docs/trust.md has the measurements behind the errors.
/// </summary>
internal static class ResistanceFindings
{
    // Below this probability that the less likely opinion wins, a start counts as lopsided.
    private const double Lopsided = 0.3;

    // A slowing or a delay of less than this fraction is not worth a mention.
    private const double Noticeable = 0.02;

    // A miss of more than this is explained.
    private const double Miss = 0.05;
    private const int NamedNodes = 3;

    // A delay of more than this fraction of the rest of the time makes the whole of it doubtful.
    private const double LargeDelay = 0.3;

    private static readonly Method[] PairTheories = [Method.HpaLinks, Method.HpaCorrelated, Method.Hpa, Method.Pa];

    /// <summary>Adds to the verdict on a consensus time, or gives one where only theories have run.</summary>
    public static string? Conclude(string? verdict, IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        MethodResult? Find(Method method) =>
            results.FirstOrDefault(result => result.Method == method && result[Quantity.ConsensusTime] > 0);
        if ((Find(Method.HpaSpectral) ?? Find(Method.HpaResistance)) is not { } closure)
        {
            SuggestIfLeftOut(results, scenario);
            return verdict;
        }

        MethodResult? pair = PairTheories.Select(Find).FirstOrDefault(result => result is not null);
        double? miss = pair?[Quantity.Deviation]
            ?? (pair?[Quantity.ConsensusTime] / closure[Quantity.ConsensusTime]) - 1;
        string?[] sentences =
        [
            verdict ?? Advice(Find(Method.HpaResistance), Find(Method.HpaSpectral), scenario),
            Math.Abs(miss ?? closure[Quantity.Deviation] ?? 0) > Miss ? Explain(closure, pair, scenario) : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static void SuggestIfLeftOut(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        if (
            scenario is { Question.Methods: null, OnDegrees: false }
            && results.Any(result => result.Method == Method.HpaLinks)
            && results.All(result => result.Declaration is not HpaResistanceMethod)
        )
        {
            scenario.Notes.Add(
                "The most accurate theories would take more than a few seconds here. "
                    + "To run them, give --method hpa-resistance,hpa-spectral."
            );
        }
    }

    private static string Advice(MethodResult? resistance, MethodResult? spectral, Scenario scenario)
    {
        MethodResult best = spectral ?? resistance!;
        double upWins = best[Quantity.UpWins] ?? 0.5;
        bool isLopsided = Math.Min(upWins, 1 - upWins) < Lopsided;

        // Where the two agree from an even start, the simpler one is as good.
        if (
            !isLopsided
            && resistance is not null
            && Math.Abs((best[Quantity.ConsensusTime] / resistance[Quantity.ConsensusTime] ?? 1) - 1) <= Miss
        )
        {
            best = resistance;
        }

        string errors = (best == spectral, isLopsided) switch
        {
            (true, false) => "2%, and at worst by 10%",
            (true, true) => "5%, and at worst by 22%",
            (false, false) => "3%, and at worst by 15%",
            (false, true) => "12%, and at worst by 79%",
        };
        string time = Numbers.Format(best[Quantity.ConsensusTime]!.Value, digits: 3);
        string start = isLopsided ? "lopsided" : "even";
        return $"Rely on {best.Declaration.Name}, which gives a consensus time of {time}. "
            + $"On real networks, from random {start} starts, it is typically off by {errors}."
            + Doubt(best, scenario);
    }

    private static string Doubt(MethodResult closure, Scenario scenario)
    {
        const string Check = ", so check it with compare.";
        if (scenario.Start.IsFixed)
        {
            return " It does not see where the up nodes are placed, which can matter more" + Check;
        }

        if (scenario.Network.LinkCount < scenario.Network.NodeCount)
        {
            return " On trees it can be off by 30% or more" + Check;
        }

        return AddedByLags(closure, scenario) > LargeDelay
            ? " Here much of it comes from lagging nodes, whose delay is rough" + Check
            : "";
    }

    // The delay as a fraction of the rest of the time. Only the first of several drawn networks is still at hand.
    private static double? AddedByLags(MethodResult closure, Scenario scenario)
    {
        if (scenario.Question.Networks > 1)
        {
            return null;
        }

        OpinionShares shares = closure[Quantity.UpWins] is { } upWins
            ? OpinionShares.OfTwo(upWins)
            : OpinionShares.OfMany(scenario.Start, scenario.Influence.Select(weight => (1.0, weight)));
        double delay = Meetings(scenario).Lagging.Delay(shares);
        return delay / (closure[Quantity.ConsensusTime] - delay);
    }

    private static WalkerMeetings Meetings(Scenario scenario) =>
        HpaResistanceMethod.SolverOf(scenario).Solve().Meetings;

    private static string? Explain(MethodResult closure, MethodResult? pair, Scenario scenario)
    {
        List<string> sentences = [];
        if (closure[Quantity.Tau] / pair?[Quantity.Tau] is { } slowing && slowing > 1 + Noticeable)
        {
            string longer =
                slowing >= 2
                    ? $"{Numbers.Format(slowing, digits: 2)} times as long to meet as"
                    : $"{Numbers.Percent(slowing - 1)} longer to meet than";
            sentences.Add($"Two random walkers take {longer} {pair!.Declaration.Name} assumes.");
        }

        if (AddedByLags(closure, scenario) is { } added)
        {
            sentences.Add(
                added < Noticeable
                    ? $"Lagging nodes add less than {Numbers.Percent(Noticeable)} to the time."
                    : $"Lagging nodes add {Numbers.Percent(added)} to the time; {MostLagging(scenario)}."
            );
        }

        return sentences.Count > 0 ? string.Join(' ', sentences) : null;
    }

    private static string MostLagging(Scenario scenario)
    {
        (double[] lags, Network network) = (Meetings(scenario).Lags, scenario.Network);

        // Rounding must not decide among nodes that lag alike.
        int[] nodes =
        [
            .. Enumerable
                .Range(0, lags.Length)
                .Where(node => lags[node] > 0)
                .OrderByDescending(node => (float)lags[node])
                .Take(NamedNodes),
        ];
        string labels = Names.Join(nodes.Select(node => $"'{network.Label(node)}'"));
        string longest = Numbers.Format(lags[nodes[0]], digits: 2);
        return $"{labels} {(nodes.Length > 1 ? "lag" : "lags")} most, by up to {longest} time units";
    }
}
