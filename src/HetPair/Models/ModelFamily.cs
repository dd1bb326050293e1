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
)
{
    /// <summary>Its name above a figure.</summary>
    public string Title { get; init; } = "two-state model";
}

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
