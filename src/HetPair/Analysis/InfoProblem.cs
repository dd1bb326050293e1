namespace HetPair.Analysis;

/// <summary>The network alone, which every answer describes.</summary>
internal sealed class InfoProblem : IProblem
{
    public IEnumerable<Method> DefaultMethods(Setting setting) => [];

    public string? Refusal(Method method, Setting setting) => "It describes a network, and needs no method.";

    public Reads ReadBy(Method method) => Reads.Nothing;

    public string? Conclude(IReadOnlyList<MethodResult> results, Setting setting) =>
        Obstacles.Measure(setting) is [_, ..] found
            ? $"Pair theories may be far off here: {string.Join(", ", found)}."
            : null;

    public MethodResult Solve(Method method, Setting setting) =>
        throw new InvalidOperationException("Every method is refused.");
}
