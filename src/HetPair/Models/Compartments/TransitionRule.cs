using System.Text.RegularExpressions;
using HetPair.Text;

namespace HetPair.Models.Compartments;

/// <summary>A transition whose rate is still an expression in the parameters, as in <c>I -> R: 1/period</c>.</summary>
internal sealed class TransitionRule
{
    private const string Forms =
        "Write \"I -> R: rate\" for a spontaneous change, or \"S + I -> E + I: rate\" for one that a neighbour causes.";

    private static readonly Regex Arrow = new("-+>|→|=>");
    private static readonly Regex StateName = new(@"^\p{L}\w*\z");

    private readonly string rateText;
    private readonly RateExpression rate;

    private TransitionRule(Transition change, string rateText)
    {
        (Change, this.rateText) = (change, rateText);
        if (States.FirstOrDefault(name => !StateName.IsMatch(name ?? "")) is { } badName)
        {
            throw new InputException(
                $"In the transition \"{this}\", '{badName}' cannot name a state. "
                    + "Use a letter, and then letters, digits or underscores."
            );
        }

        if (change.From == change.To)
        {
            throw new InputException($"The transition \"{this}\" changes nothing. {Forms}");
        }

        rate = new RateExpression(rateText, $"In the transition \"{change.Scheme}\", the rate");
        if (rate.UsesNeighbours)
        {
            throw new InputException(
                $"The rate of the transition \"{this}\" uses k or m, which stand for a node's degree and its up "
                    + "neighbours in --up-rate only. Give the rate for one neighbour, and other names to parameters."
            );
        }
    }

    /// <summary>The states involved. Its rate has no meaning.</summary>
    public Transition Change { get; }

    public IEnumerable<string> States =>
        Change.Inducer is { } inducer ? [Change.From, Change.To, inducer] : [Change.From, Change.To];

    public IReadOnlyList<string> Parameters => rate.Names;

    public static TransitionRule Of(Transition transition)
    {
        ArgumentNullException.ThrowIfNull(transition.From);
        ArgumentNullException.ThrowIfNull(transition.To);
        string rate = Numbers.Exact(transition.Rate);
        return new(Checked(transition, rate), rate);
    }

    public static TransitionRule Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (Arrow.Split(parts[0]) is not [string before, string after])
        {
            throw new InputException($"The transition \"{text}\" needs one arrow, ->. {Forms}");
        }

        if (parts is not [_, { Length: > 0 } rate])
        {
            throw new InputException($"The transition \"{text}\" has no rate after a colon. {Forms}");
        }

        Transition change = (Side(before), Side(after)) switch
        {
            var (left, right) when left.Contains("") || right.Contains("") => throw new InputException(
                $"The transition \"{text}\" lacks a state beside an arrow or a plus sign. {Forms}"
            ),
            ([var from], [var to]) => Transition.Spontaneous(from, to, 0),
            ([var from, var by], [var to, var same]) when by == same => Transition.Induced(from, to, by, 0),
            ([var by, var from], [var same, var to]) when by == same => Transition.Induced(from, to, by, 0),
            ([_, _], [_, _]) => throw new InputException(
                $"The transition \"{text}\" changes both nodes, and only one can change at a time. "
                    + "Write the neighbour that causes it in the same place on both sides, as in \"S + I -> E + I\"."
            ),
            _ => throw new InputException(
                $"The transition \"{text}\" needs one state on each side of the arrow, or two on each. {Forms}"
            ),
        };
        return new TransitionRule(change, rate);
    }

    /// <summary>The transition at these values of the parameters.</summary>
    public Transition Bind(IReadOnlyDictionary<string, double> values) =>
        Checked(Change with { Rate = rate.Bind(values)(1, 0) }, rateText);

    public override string ToString() => $"{Change.Scheme}: {rateText}";

    // Chemists write 2I for I + I.
    private static string[] Side(string text) =>
        text.Trim() is ['2', .. string twice]
            ? [twice.Trim(), twice.Trim()]
            : text.Split('+', StringSplitOptions.TrimEntries);

    private static Transition Checked(Transition transition, string rateText)
    {
        if (transition.Rate >= 0 && double.IsFinite(transition.Rate))
        {
            return transition with { Rate = Math.Abs(transition.Rate) };
        }

        throw new InputException(
            $"The rate of the transition \"{transition.Scheme}: {rateText}\" is "
                + $"{RateExpression.Describe(transition.Rate)}. A rate must be finite and at least 0."
        );
    }
}
