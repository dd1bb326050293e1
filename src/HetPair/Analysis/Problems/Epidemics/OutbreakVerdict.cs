using HetPair.Analysis.Methods;
using HetPair.Text;
using static HetPair.Analysis.Quantities.EpidemicQuantities;

namespace HetPair.Analysis.Problems.Epidemics;

/// <summary>
/// Judges each theory against the runs that it describes. Rate equations cannot die out by chance, so one that predicts
/// an outbreak describes the outbreaks alone. One that predicts none describes all runs, and so does <c>hpa-links</c>
/// on a tree, where no loop lets a small probability grow.
/// </summary>
internal static class OutbreakVerdict
{
    private const double NearlyAll = 0.999;

    public static string? Of(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        if (theories.Length == 0 || Verdict.Truth(results, FinalSize) is not { } truth)
        {
            return null;
        }

        bool isTree = scenario.Network.LinkCount == scenario.Network.NodeCount - 1;
        double probability = truth[OutbreakProbability] ?? 0;
        bool PredictsOutbreak(MethodResult theory) => theory[FinalSize] * scenario.NodeCount > truth[Cutoff];
        MethodResult[] ofOutbreaks =
        [
            .. theories.Where(theory =>
                PredictsOutbreak(theory)
                && probability < NearlyAll
                && truth[OutbreakSize] is not null
                && !(isTree && theory.Declaration is HpaLinksMethod)
            ),
        ];
        foreach (MethodResult theory in ofOutbreaks.SelectMany(theory => theory.ByNetwork.Append(theory)))
        {
            theory.Set(OutbreakSize, theory[FinalSize]);
        }

        MethodResult[] ofAll = [.. theories.Except(ofOutbreaks)];
        string Named(MethodResult[] some) =>
            some.Length == theories.Length
                ? "Theories are"
                : $"{Names.Join(some.Select(theory => theory.Method.Name()))} {(some.Length > 1 ? "are" : "is")}";
        List<string> sentences = [];
        if (ofOutbreaks.Length > 0)
        {
            sentences.Add(
                Verdict.Against(truth, ofOutbreaks, [new(OutbreakSize, "the size of an outbreak")], scenario)
            );
            sentences.Add(
                $"{Named(ofOutbreaks)} judged against the {Numbers.Percent(probability)} of runs that are "
                    + "outbreaks, since rate equations do not die out by chance."
            );
        }

        if (ofAll.Length > 0)
        {
            sentences.Add(ofOutbreaks.Length > 0 ? $"But {Named(ofAll)} judged against all runs." : "");
            sentences.Add(Verdict.Against(truth, ofAll, [new(FinalSize, "the final size")], scenario));
        }

        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }
}
