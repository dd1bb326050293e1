namespace HetPair.Models;

/// <summary>One way in which a node of a <see cref="CompartmentModel"/> changes its state.</summary>
public sealed record Transition
{
    private Transition(string from, string to, string? inducer, double rate) =>
        (From, To, Inducer, Rate) = (from, to, inducer, rate);

    /// <summary>The state that the node leaves.</summary>
    public string From { get; }

    /// <summary>The state that the node enters.</summary>
    public string To { get; }

    /// <summary>The state of the neighbours that cause the change; null where it is spontaneous.</summary>
    public string? Inducer { get; }

    /// <summary>The rate. If the change is induced, it is the rate for each neighbour at a link weight of 1.</summary>
    public double Rate { get; internal init; }

    /// <summary>A change that a node makes by itself, such as a recovery.</summary>
    public static Transition Spontaneous(string from, string to, double rate) => new(from, to, null, rate);

    /// <summary>
    /// A change that each neighbour in the state <paramref name="by"/> causes at <paramref name="rate"/> times the
    /// weight of its link, such as an infection. The neighbour stays as it is.
    /// </summary>
    public static Transition Induced(string from, string to, string by, double rate)
    {
        ArgumentNullException.ThrowIfNull(by);
        return new(from, to, by, rate);
    }

    /// <summary>The change without its rate, such as <c>S + I -> E + I</c>.</summary>
    internal string Scheme => Inducer is null ? $"{From} -> {To}" : $"{From} + {Inducer} -> {To} + {Inducer}";

    /// <summary>The transition as it is typed, such as <c>I -> R: 0.5</c>.</summary>
    public override string ToString() => $"{Scheme}: {Text.Numbers.Exact(Rate)}";
}
