using HetPair.Text;

namespace HetPair.Models;

/// <summary>
/// A model before its parameters have values. <paramref name="Up"/> and <paramref name="Down"/> are formulas for
/// people, and <paramref name="UpState"/> is what the model calls a node that is up.
/// </summary>
internal sealed record ModelFamily(
    string Name,
    string Summary,
    string Up,
    string Down,
    string TimeUnit,
    IReadOnlyList<ModelParameter> Parameters,
    Func<IReadOnlyDictionary<string, double>, RateFunctions> Rates,
    string UpState = "up"
);

/// <summary>
/// F(k,m) and R(k,m). With a <paramref name="Reach"/> the model is copying-like: both rates are linear in m, and a
/// neighbour of degree k' counts for Reach(k') in place of 1, so that w(k,k') is the slope times the reach.
/// </summary>
internal sealed record RateFunctions(
    Func<int, int, double> Up,
    Func<int, int, double> Down,
    Func<int, double>? Reach = null
)
{
    /// <summary>The law with R(k,m) = F(k,k−m).</summary>
    public static RateFunctions Symmetric(Func<int, int, double> up) => new(up, (k, m) => up(k, k - m));
}

/// <summary>
/// A parameter and its range. <paramref name="Usual"/> is an example, and the default if it is optional.
/// </summary>
internal sealed record ModelParameter(
    string Name,
    string Meaning,
    double Usual,
    double Least = 0,
    double Most = double.MaxValue
)
{
    public bool IsOptional { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>The allowed values, in words.</summary>
    public string Range =>
        (IsWhole ? "a whole number, " : "")
        + (
            Most < double.MaxValue ? $"from {Numbers.Exact(Least)} to {Numbers.Exact(Most)}"
            : Least == double.Epsilon ? "above 0"
            : Least > double.MinValue ? $"at least {Numbers.Exact(Least)}"
            : "finite"
        );

    public double Check(double value, string model) =>
        value >= Least && value <= Most && (!IsWhole || double.IsInteger(value))
            ? value
            : throw new InputException($"{Name} in {model} must be {Range}, not {Numbers.Exact(value)}.");
}
