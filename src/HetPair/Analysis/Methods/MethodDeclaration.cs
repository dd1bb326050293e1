using HetPair.Analysis.Charts;
using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Text;

namespace HetPair.Analysis.Methods;

/// <summary>
/// All that is known about one <see cref="HetPair.Method"/>. Its class is named after it, as <see cref="HpaMethod"/>
/// is, and the interfaces that the class implements say which problems it solves.
/// </summary>
/// <param name="kind">Whether it approximates, samples or solves the model.</param>
/// <param name="title">Its name in words, for help and legends.</param>
/// <param name="colour">
/// Its colour in every figure, as #RRGGBB, from the colour-blind-safe sets of Okabe and Ito or of Tol.
/// </param>
internal abstract class MethodDeclaration(MethodKind kind, string title, string colour)
{
    /// <summary>Every method, theories first.</summary>
    public static IReadOnlyList<MethodDeclaration> All { get; } =
    [.. Enum.GetValues<Method>().Select(Create).OrderBy(method => method.Kind)];

    public Method Method { get; private set; }

    public string Name => Method.Name();

    public MethodKind Kind => kind;

    public string Title => title;

    /// <summary>Its name in a legend. That of a theory ends in the name that tables use.</summary>
    public string Label => IsTheory ? $"{title} ({Name})" : title;

    public string Colour => colour;

    public bool IsTheory => kind == MethodKind.Theory;

    public bool IsSimulation => kind == MethodKind.Simulation;

    /// <summary>What it does, in a sentence for a reader who has not seen the manual.</summary>
    public abstract string Summary { get; }

    /// <summary>Whether a degree distribution is not enough for it.</summary>
    public virtual bool NeedsLinks => true;

    /// <summary>Whether it ignores loops and bottlenecks, so that <see cref="TheoryWarnings"/> apply to it.</summary>
    public virtual bool AssumesRandomLinks => IsTheory;

    /// <summary>The options that it follows, of those that only some methods do.</summary>
    public virtual IReadOnlyList<QuestionOption> Supports => [];

    /// <summary>How figures draw it. Each theory has a line of its own, for print in grey.</summary>
    public virtual Mark Mark => Mark.Line;

    /// <inheritdoc cref="Trace.Shape"/>
    public virtual Shape Shape => Shape.Disc;

    public static MethodDeclaration Of(Method method) => All.First(declared => declared.Method == method);

    /// <summary>Whether it is quick enough here to run without being asked for.</summary>
    public virtual bool IsQuick(Scenario scenario) => true;

    private static MethodDeclaration Create(Method method)
    {
        Type type = Type.GetType($"{typeof(MethodDeclaration).Namespace}.{method}Method", throwOnError: true)!;
        var declared = (MethodDeclaration)Activator.CreateInstance(type)!;
        declared.Method = method;
        return declared;
    }
}

internal enum MethodKind
{
    Theory,
    Simulation,
    Exact,
}
