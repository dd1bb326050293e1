using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Analysis.Options;

/// <summary>Reads options from text, by name, so that they mean the same on a command line and in a study.</summary>
internal static class OptionParser
{
    public static ReadOptions ParseReading(IReadOnlyDictionary<string, string> given) =>
        Apply(new ReadOptions(), option => option.SetReading, given);

    public static Sampling ParseSampling(IReadOnlyDictionary<string, string> given) =>
        Apply(new Sampling(), option => option.SetSampling, given);

    public static Question Parse(Goal goal, NetworkSource network, IReadOnlyDictionary<string, string> given) =>
        Apply(new Question(goal, network) { Sampling = ParseSampling(given) }, option => option.Set, given);

    private static T Apply<T>(
        T settings,
        Func<QuestionOption, Func<T, OptionValue, T>?> setter,
        IReadOnlyDictionary<string, string> given
    ) =>
        QuestionOption
            .All.Where(option => given.ContainsKey(option.Name) && setter(option) is not null)
            .Aggregate(settings, (soFar, option) => setter(option)!(soFar, new OptionValue(option, given)));
}
