using HetPair.Networks;

namespace HetPair.Models;

/// <summary>
/// A model's checked flip rates for each degree of a distribution, and what they tell about the model.
/// </summary>
internal class RateTables(BinaryModel model, DegreeLaw law)
{
    /// <summary>
    /// For each class, the rates of turning up and of turning down, by the number of unlike neighbours.
    /// </summary>
    public (double[] Up, double[] Down)[] Tables { get; } =
    [.. law.Degrees.Select(k => (Table(model, 0, k), Table(model, 1, k)))];

    /// <summary>Whether exchanging up and down leaves the model unchanged.</summary>
    public bool IsSymmetric => Tables.All(table => Matches(table.Up, unlike => table.Down[unlike]));

    /// <summary>Whether a table follows a formula, but for rounding at the size of its largest rate.</summary>
    public static bool Matches(double[] table, Func<int, double> formula)
    {
        double rounding = 1e-14 * table.Max();
        return table.Index().All(entry => Math.Abs(entry.Item - formula(entry.Index)) <= rounding);
    }

    /// <summary>The flip rates of a node of this class and spin (1 for up).</summary>
    public double[] ByUnlike(int degreeClass, int spin) =>
        spin == 0 ? Tables[degreeClass].Up : Tables[degreeClass].Down;

    /// <summary>Whether no node leaves the state in which all have this spin.</summary>
    public bool Absorbs(int spin) => Enumerable.Range(0, Tables.Length).All(c => ByUnlike(c, spin)[0] == 0);

    private static double[] Table(BinaryModel model, int spin, int degree) =>
        [.. Enumerable.Range(0, degree + 1).Select(unlike => model.Rate(spin, degree, unlike))];
}
