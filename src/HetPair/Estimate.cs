using HetPair.Text;

namespace HetPair;

/// <summary>A sampled value with its standard error.</summary>
/// <param name="Value">The sampled value.</param>
/// <param name="Error">Its standard error; NaN where the runs are too few to tell.</param>
public readonly record struct Estimate(double Value, double Error)
{
    internal double RelativeError => Error == 0 ? 0 : Error / Math.Abs(Value);

    /// <summary>
    /// Whether the error is unknown because the runs missed rare events, not because there was one run.
    /// </summary>
    internal bool MissesRareEvents { get; private init; }

    internal Estimate WithUnknownError => this with { Error = double.NaN, MissesRareEvents = true };

    /// <summary>A fraction of runs, with half of Wilson's interval at one standard deviation as its error.</summary>
    internal static Estimate OfShare(double successes, long runs) =>
        new(successes / runs, Math.Sqrt((successes * (runs - successes) / runs) + 0.25) / (runs + 1));

    /// <summary>Theory / this − 1, with the error that this value gives it.</summary>
    internal Estimate DeviationOf(double theory) => new((theory / Value) - 1, Math.Abs(theory / Value) * RelativeError);

    /// <summary>Whether value and error are the same.</summary>
    public bool Equals(Estimate other) => (Value, Error).Equals((other.Value, other.Error));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Error);

    /// <summary>The value to the digits that its error supports, such as <c>2260.0 ± 7.0</c>.</summary>
    public override string ToString() => Numbers.Format(Value, Error);
}
