namespace HetPair.Analysis.Problems;

/// <summary>The network alone, which every answer describes.</summary>
internal sealed class InfoProblem : IProblem
{
    public IEnumerable<Method> DefaultMethods(Scenario scenario) => [];

    public string? Refusal(Method method, Scenario scenario) => "It describes a network, and needs no method.";

    public Reads ReadBy(Method method) => Reads.Nothing;

    public string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        TheoryWarnings.Measure(scenario) is [_, ..] found
            ? $"Pair theories may be far off here: {string.Join(", ", found)}."
            : null;

    public MethodResult Solve(Method method, Scenario scenario) =>
        throw new InvalidOperationException("Every method is refused.");
}
