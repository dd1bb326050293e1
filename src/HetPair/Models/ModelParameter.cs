using HetPair.Text;

namespace HetPair.Models;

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
    /// <summary>Its name on an axis.</summary>
    public string Label { get; init; } = Name;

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

    /// <summary>A parameter of a user's model, which may have any finite value.</summary>
    public static ModelParameter Free(string name) => new(name, "", 0, double.MinValue);

    /// <summary>
    /// The values of the <paramref name="known"/> parameters, in their order and within their ranges.
    /// </summary>
    public static IReadOnlyDictionary<string, double> Check(
        IEnumerable<ModelParameter> known,
        IReadOnlyDictionary<string, double> values,
        string model
    ) =>
        new OrderedDictionary<string, double>(
            known.Select(each => KeyValuePair.Create(each.Name, each.Check(values[each.Name], model)))
        ).AsReadOnly<string, double>();

    /// <summary>
    /// The values in a text such as <c>sis:infection=0.3</c> and in <paramref name="set"/>, with the defaults. The
    /// <paramref name="scanned"/> one may be left out.
    /// </summary>
    public static Dictionary<string, double> Read(
        IReadOnlyList<ModelParameter> known,
        string text,
        IReadOnlyDictionary<string, double> set,
        string? scanned
    )
    {
        var spec = SpecText.Parse(text);
        var given = new OrderedDictionary<string, string>(spec.Values);
        foreach ((string name, double value) in set)
        {
            if (!given.TryAdd(name, Numbers.Exact(value)))
            {
                throw new InputException($"{name} is given both in '{text}' and with --set. Keep one.");
            }
        }

        spec = spec with { Values = given };
        string[] names = [.. known.Select(each => each.Name)];
        spec.Allow(names);
        if (scanned is not null)
        {
            SpecText.RequireKnown(scanned, names, spec.Name);
        }

        return known.ToDictionary(
            each => each.Name,
            each => spec.Number(each.Name, each.IsOptional || each.Name == scanned ? each.Usual : null)
        );
    }

    /// <summary>A copy of <paramref name="values"/> with one of them changed.</summary>
    public static Dictionary<string, double> Replace(
        IReadOnlyDictionary<string, double> values,
        string name,
        double value,
        string model
    )
    {
        SpecText.RequireKnown(name, [.. values.Keys], model);
        return new Dictionary<string, double>(values) { [name] = value };
    }

    /// <summary>The values as they are typed, leaving out a parameter that is scanned.</summary>
    public static string Describe(IReadOnlyDictionary<string, double> values, string? without) =>
        string.Join(
            ',',
            values.Where(pair => pair.Key != without).Select(pair => $"{pair.Key}={Numbers.Exact(pair.Value)}")
        );

    private double Check(double value, string model) =>
        value >= Least && value <= Most && (!IsWhole || double.IsInteger(value))
            ? value
            : throw new InputException($"{Name} in {model} must be {Range}, not {Numbers.Exact(value)}.");
}
