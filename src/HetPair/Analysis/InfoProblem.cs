namespace HetPair.Analysis;

/// <summary>The network alone, which every answer describes.</summary>
internal sealed class InfoProblem : IProblem
{
    public IEnumerable<Method> DefaultMethods(Setting setting) => [];

    public string? Refusal(Method method, Setting setting) => "It describes a network, and needs no method.";

    public Reads ReadBy(Method method) => Reads.Nothing;

    public MethodResult Solve(Method method, Setting setting) => throw new InvalidOperationException("Every method is refused.");
}
