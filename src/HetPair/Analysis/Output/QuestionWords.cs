using System.Text.RegularExpressions;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Models.Compartments;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Analysis.Output;

/// <summary>The model, the network and the parameters of a question, in words for a figure or a report.</summary>
internal static class QuestionWords
{
    private const int LongestName = 60;
    private const string Voter = "voter model";

    // The keys of specs that have a usual symbol, and what an axis calls them.
    private static readonly Dictionary<string, (string Axis, string Symbol)> SpecKeys = new()
    {
        ["n"] = ("number of nodes N", "N"),
        ["gamma"] = ("degree exponent γ", "γ"),
        ["mean"] = ("mean degree ⟨k⟩", "⟨k⟩"),
        ["side"] = ("side L", "L"),
        ["k"] = ("degree k", "k"),
        ["in"] = ("mean degree within a block (in)", "in"),
        ["out"] = ("mean degree between blocks (out)", "out"),
    };

    public static Heading Heading(Answer answer)
    {
        (Question question, NetworkSummary network) = (answer.Question, answer.Network);
        string kind = (network.IsDirected ? "directed " : "") + (network.IsWeighted ? "weighted " : ""),
            size = $"{Numbers.Count(network.Law.NodeCount)} nodes, {Numbers.Count(network.Links)} {kind}links";
        string?[] details =
        [
            network.IsPart ? $"largest component: {size}" : size,
            Means(question.Networks),
            question.Goal is Goal.Info or Goal.Cooperate ? null : string.Join(", ", Parameters(question)),
            StartOf(answer) is { } start ? StartWords(question, start) : null,
        ];
        string where = Networks([network.Name]);
        return new(
            Names.Capitalized(
                question.Goal == Goal.Info ? where : $"{Model(question)}{WithZealots([question])} on {where}"
            ),
            Sentence(details)
        );
    }

    /// <summary>What many questions, on these networks, have in common.</summary>
    public static Heading Heading(
        IReadOnlyList<Question> questions,
        IReadOnlyList<string> networks,
        int? drawn,
        IEnumerable<string?> usedStarts
    )
    {
        string model =
            questions.Select(Model).Distinct().ToArray() is [var only] ? only
            : questions.All(question => question.IsVoterModel) ? Voter
            : "several models";
        string?[] starts = [.. (questions[0].Model is null ? usedStarts : questions.Select(StartOf)).Distinct()];
        return new(
            Names.Capitalized($"{model}{WithZealots(questions)} on {Networks(networks)}"),
            Sentence([
                string.Join(", ", questions.Select(Parameters).Aggregate(Enumerable.Intersect)),
                networks.Any(IsGenerated) ? Means(drawn) : null,
                starts is [{ } start] ? StartWords(questions[0], start) : null,
            ])
        );
    }

    /// <summary>The model's rule and its unit of time, for a reader who does not know it.</summary>
    public static string Explanation(Question question)
    {
        if (question.Goal == Goal.Cooperate)
        {
            return "A cooperator pays a cost c to give its neighbours a benefit b, and a defector pays nothing. "
                + "Nodes copy the strategy of a neighbour, and slightly prefer those that earn more.";
        }

        if (question.Compartments?.Family is { } family)
        {
            IEnumerable<string> states = family
                .States()
                .Select(s => family.WordFor(s) is { } word ? $"{s} ({word})" : s);
            return $"{family.Summary} Each node is in one of the states {Names.Join(states, "or")}, which "
                + $"change by these transitions, each at its rate: {string.Join("; ", Rules(family))}. Where a "
                + "transition has two states on the left, the second is that of a neighbour.";
        }

        if (question.Model?.Family is { } binary)
        {
            return $"Each node is up or down. {binary.Summary} A node with k neighbours, of which m are up, turns up at "
                + $"the rate {binary.Up}. Its rate of turning down is {binary.Down}. The unit of time is "
                + $"{binary.TimeUnit}.";
        }

        string step = question.Rule switch
        {
            CopyingRule.Reverse => "a random node passes its opinion to a random neighbour",
            CopyingRule.Link => "a random link is chosen, and one of its ends copies the other",
            _ => "a random node copies the opinion of a random neighbour",
        };
        return $"Each node holds an opinion, such as up or down. At each step {step}. The unit of time is one step per "
            + "node. A link is active if its two ends disagree, and there is consensus when all nodes agree."
            + (question.Start?.HasZealots == true ? " Zealots never change their opinion." : "");
    }

    /// <summary>A key of a spec, such as <c>n</c>, on an axis.</summary>
    public static string SpecAxis(string key) => SpecKeys.GetValueOrDefault(key).Axis ?? key;

    /// <summary>A key of a spec before an equals sign.</summary>
    public static string SpecSymbol(string key) => SpecKeys.GetValueOrDefault(key).Symbol ?? key;

    /// <summary>A value as it was typed, but a large count with separators and a long decimal rounded.</summary>
    public static string Value(string text) => Numbers.TryParse(text, out double number) ? Value(number) : text;

    /// <summary>A file by its name alone, or a spec as it is.</summary>
    public static string ShortName(string network) =>
        Names.Shortened(NetworkSpec.IsSpec(network) ? network : Path.GetFileName(network), LongestName);

    private static string Value(double number) =>
        double.IsInteger(number) && Math.Abs(number) < 1e9 ? Numbers.Count(number) : Numbers.Format(number);

    private static string WithZealots(IEnumerable<Question> questions) =>
        questions.All(question => question is { Compartments: null, Start.HasZealots: true }) ? " with zealots" : "";

    private static string? Means(int? networks) =>
        networks > 1 ? $"means over {Numbers.Count(networks.Value)} networks" : null;

    private static string Sentence(IEnumerable<string?> parts) =>
        Names.CapitalizedUnlessSymbol(string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part))));

    private static string Model(Question question) =>
        question switch
        {
            { Goal: Goal.Cooperate } => "cooperation under death–birth updating",
            { Compartments: { } model } => model.Family.Title,
            { Model: { } model } => model.Family.Title,
            { Rule: CopyingRule.Reverse, Measure: Measure.Fixation } => "Moran birth–death process",
            { Rule: CopyingRule.Reverse } => $"reverse {Voter} (invasion process)",
            { Rule: CopyingRule.Link } => $"link-update {Voter}",
            _ => Voter,
        };

    private static IEnumerable<string> Parameters(Question question)
    {
        List<string> all = [];
        if (question.Compartments is { Name: CompartmentFamily.CustomName } custom)
        {
            all.AddRange(Rules(custom.Family));
        }
        else if (question.Model is { Family: var own } && !BuiltInModels.All.Contains(own))
        {
            all.AddRange($"up rate {own.Up}", $"down rate {own.Down}");
        }

        all.AddRange(
            from pair in (question.Compartments?.Parameters ?? question.Model?.Parameters)?.ToArray() ?? []
            where pair.Key != question.Over?.Name
            select $"{question.LabelOf(pair.Key)} = {Value(pair.Value)}"
        );
        all.AddRange(question.Fitness is { } fitness ? [$"{Quantity.Fitness.Label} = {Value(fitness)}"] : []);
        all.AddRange(question.Magnetization is { } m ? [$"{Quantity.Magnetization.Label} = {Value(m)}"] : []);
        return all.Select(GreekLetters.In);
    }

    private static IEnumerable<string> Rules(CompartmentFamily family) =>
        family.Rules.Select(rule => $"{rule}".Replace("->", "→", StringComparison.Ordinal));

    // Results name the seeds' state by its letter, and a heading has room for the word.
    private static string StartWords(Question question, string start) =>
        question.Compartments is { SeedState: var state } model && model.Family.WordFor(state) is { } word
            ? $"start: {Regex.Replace(start, $@"\bin {state}\b", word)}"
            : $"start: {start}";

    // A result knows the start that was used, which may have lost nodes outside the largest component.
    private static string? StartOf(Answer answer) =>
        answer.Results.Select(result => result.Facts.GetValueOrDefault(Quantity.Start.Name)).FirstOrDefault() switch
        {
            not null when answer.Question is { Model: not null, Start: null or { NeedsLabels: false } } question =>
                StartOf(question with { Start = question.Start ?? Start.Random() }),
            var used => used,
        };

    private static string? StartOf(Question question) =>
        question.Compartments is { } model
            ? question.Start?.Describe($"in {model.SeedState}", "immune node")
            : question.Start?.Describe(question.Model?.UpState ?? "up", "down zealot");

    private static string Networks(IReadOnlyList<string> names)
    {
        SpecText[] specs = [.. names.Where(IsGenerated).Select(SpecText.Parse)];
        if (specs.Length < names.Count || specs.DistinctBy(spec => spec.Name).Count() > 1)
        {
            return names.Count == 1 ? ShortName(names[0]) : $"{Numbers.Count(names.Count)} networks";
        }

        string title = NetworkSpec.TitleOf(specs[0].Name)!,
            shared = string.Join(
                ", ",
                specs
                    .Select(spec => spec.Values.Select(pair => $"{SpecSymbol(pair.Key)} = {Value(pair.Value)}"))
                    .Aggregate(Enumerable.Intersect)
            ),
            kind = names.Count > 1 ? $"{title}s" : $"{(title[0] == 'E' ? "an" : "a")} {title}";
        return shared.Length > 0 ? $"{kind} ({shared})" : kind;
    }

    // A network from a program may have any name, even that of a generator.
    private static bool IsGenerated(string name)
    {
        try
        {
            return NetworkSpec.IsSpec(name) && SpecText.Parse(name).Values.Count > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
