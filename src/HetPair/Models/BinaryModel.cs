using HetPair.Models.Compartments;
using HetPair.Text;

namespace HetPair.Models;

/// <summary>
/// The rates at which a node turns up, F(k,m), and down, R(k,m), when m of its k neighbours are up. Every theory and
/// simulator works from this one definition. Immutable.
/// </summary>
public sealed class BinaryModel
{
    private readonly ModelFamily family;
    private readonly RateFunctions law;

    private BinaryModel(ModelFamily family, IReadOnlyDictionary<string, double> values)
    {
        this.family = family;
        Parameters = ModelParameter.Check(family.Parameters, values, Name);
        law = family.Rates(Parameters);
    }

    /// <summary>The name of a built-in model, or <c>custom</c>.</summary>
    public string Name => family.Name;

    /// <summary>The value of every parameter, defaults included.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>
    /// Whether only the number of up neighbours matters. In a copying-like model their degrees do too.
    /// </summary>
    internal bool IsCounting => law.Reach is null;

    /// <summary>What the model calls a node that is up, such as infected.</summary>
    internal string UpState => family.UpState;

    internal ModelFamily Family => family;

    /// <summary>Reads a built-in model, such as <c>sis:infection=0.3</c>.</summary>
    /// <exception cref="InputException">
    /// The name is unknown, or a parameter is unknown, missing or out of range.
    /// </exception>
    public static BinaryModel Parse(string text) => Parse(text, new Dictionary<string, double>(), null);

    /// <summary>
    /// A model from two functions of k and m. A negative, infinite or undefined rate is refused on use.
    /// </summary>
    public static BinaryModel FromRates(Func<int, int, double> up, Func<int, int, double> down)
    {
        ArgumentNullException.ThrowIfNull(up);
        ArgumentNullException.ThrowIfNull(down);
        return Custom("a C# function", "a C# function", new Dictionary<string, double>(), _ => new RateFunctions(
            up,
            down
        ));
    }

    /// <summary>
    /// A model from two arithmetic expressions in k, m and the parameters, such as <c>beta*m^2/k</c>.
    /// </summary>
    /// <exception cref="InputException">
    /// An expression is malformed, a name has no value, or a value is unused.
    /// </exception>
    public static BinaryModel FromExpressions(
        string up,
        string down,
        IReadOnlyDictionary<string, double>? parameters = null
    )
    {
        parameters ??= new Dictionary<string, double>();
        RateExpression rise = new(up, "--up-rate"),
            fall = new(down, "--down-rate");
        string[] names = [.. rise.Names.Union(fall.Names)];
        if (names.FirstOrDefault(name => !parameters.ContainsKey(name)) is { } unknown)
        {
            throw new InputException(
                $"The rates use '{unknown}', which has no value. "
                    + $"They know k and m; give any other name with --set {unknown}=VALUE."
            );
        }

        if (parameters.Keys.Except(names).FirstOrDefault() is { } unused)
        {
            throw new InputException(
                unused is "k" or "m"
                    ? $"{unused} cannot be set: k is a node's degree and m the number of its up neighbours. "
                        + "Choose another name."
                    : $"Neither rate uses '{unused}'. Check its spelling, or leave it out."
            );
        }

        return Custom(up.Trim(), down.Trim(), parameters, values => new RateFunctions(
            rise.Bind(values),
            fall.Bind(values)
        ));
    }

    /// <summary>The same model with one parameter changed.</summary>
    /// <exception cref="InputException">There is no such parameter, or the value is out of range.</exception>
    public BinaryModel With(string name, double value) =>
        new(family, ModelParameter.Replace(Parameters, name, value, Name));

    /// <summary>
    /// A built-in model as <see cref="Parse(string)"/> reads it, or a custom model's rates and values.
    /// </summary>
    public override string ToString() => Describe(without: null);

    /// <summary>Whether a parameter takes only whole values.</summary>
    internal bool IsWhole(string name) => family.Parameters.Any(known => known.Name == name && known.IsWhole);

    /// <summary>The same, leaving out a parameter that is scanned.</summary>
    internal string Describe(string? without)
    {
        string values = ModelParameter.Describe(Parameters, without);
        return BuiltInModels.All.Contains(family)
            ? $"{Name}:{values}".TrimEnd(':')
            : $"up at {family.Up}; down at {family.Down}{(values.Length > 0 ? "; " : "")}{values}";
    }

    /// <summary>
    /// Takes further values from <paramref name="set"/>. The <paramref name="scanned"/> one may be left out.
    /// </summary>
    internal static BinaryModel Parse(string text, IReadOnlyDictionary<string, double> set, string? scanned)
    {
        var spec = SpecText.Parse(text);
        ModelFamily family = BuiltInModels.All.FirstOrDefault(known => known.Name == spec.Name)
            ?? throw new InputException(Unknown(spec.Name));
        return new BinaryModel(family, ModelParameter.Read(family.Parameters, text, set, scanned));
    }

    /// <summary>The voter model in the copying-like form. Only the link rule uses the mean degree.</summary>
    internal static BinaryModel Voter(CopyingRule rule, double meanDegree = 1)
    {
        double Copy(int k, int unlike) => unlike == 0 ? 0 : unlike * rule.CopyRate(k, 1, meanDegree);
        double Reach(int k) => rule.CopyRate(1, k, meanDegree) / rule.CopyRate(1, 1, meanDegree);
        const string Formula = "the sum of w(k,k') over unlike neighbours";
        var law = new RateFunctions(Copy, (k, m) => Copy(k, k - m), rule == CopyingRule.Reverse ? Reach : null);
        return new BinaryModel(
            new ModelFamily("voter", "", Formula, Formula, "N updates", [], _ => law),
            new Dictionary<string, double>()
        );
    }

    /// <summary>
    /// The checked flip rate of a node of this spin (1 for up) and degree with so many neighbours of the other spin.
    /// In a copying-like model it is linear, and each of those neighbours counts for its <see cref="Reach"/>.
    /// </summary>
    internal double Rate(int spin, int degree, int unlike)
    {
        int m = spin == 0 ? unlike : degree - unlike;
        double rate = (spin == 0 ? law.Up : law.Down)(degree, m);
        if (rate >= 0 && double.IsFinite(rate))
        {
            return Math.Abs(rate);
        }

        string which = spin == 0 ? $"up rate ({family.Up})" : $"down rate ({family.Down})";
        throw new InputException(
            $"The {which} is {RateExpression.Describe(rate)} at k = {degree}, m = {m}. "
                + "A rate must be finite and at least 0 for every m from 0 to k."
        );
    }

    /// <summary>
    /// What a neighbour of this degree counts for, w(k,k')/w(k,1): at most 1, and 1 in a counting model.
    /// </summary>
    internal double Reach(int neighbourDegree) => law.Reach?.Invoke(neighbourDegree) ?? 1;

    private static string Unknown(string name) =>
        name switch
        {
            "voter" => "The voter model takes no parameters. Choose who copies whom with --rule.",
            "moran" or "invasion" => "The Moran (invasion) process is the reverse voter model: give --rule reverse, "
                + "and for selection also --measure fixation --fitness R.",
            _ when BuiltInCompartments.Has(name) => $"{name} has more than two states, so it is a compartmental model.",
            _ => $"No model is called '{name}'. "
                + Spelling.Advice(
                    name,
                    BuiltInModels
                        .All.Select(known => known.Name)
                        .Concat(BuiltInCompartments.All.Select(known => known.Name))
                        .Prepend("voter")
                ),
        };

    private static BinaryModel Custom(
        string up,
        string down,
        IReadOnlyDictionary<string, double> values,
        Func<IReadOnlyDictionary<string, double>, RateFunctions> rates
    )
    {
        ModelParameter[] parameters = [.. values.Keys.Order(StringComparer.Ordinal).Select(ModelParameter.Free)];
        return new BinaryModel(new ModelFamily("custom", "", up, down, "that of the rates", parameters, rates), values);
    }
}
