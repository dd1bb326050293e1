namespace HetPair.Analysis.Problems;

/// <summary>
/// One kind of question, and the methods that answer it. <see cref="Plan"/> does the rest: it refuses idle settings,
/// keeps theories to predict and the others to simulate, and averages over networks.
/// </summary>
internal interface IProblem
{
    /// <summary>The table that <c>--csv</c> and the terminal show; null for one row of numbers a method.</summary>
    string? MainTable => null;

    /// <summary>Whether the methods used where none are named are all theories, which a degree law can serve.</summary>
    bool DefaultsToTheory(Question question) => question.Goal == Goal.Predict;

    /// <summary>Whether the method makes runs, so that the effort and the seed matter.</summary>
    bool Samples(Method method) => method.IsSampled();

    /// <summary>
    /// The methods to use where none are named, theories first. Those unfit for the goal or refused are dropped.
    /// </summary>
    IEnumerable<Method> DefaultMethods(Scenario scenario);

    /// <summary>Why the method cannot serve, as a sentence with the mend; null if it can. Runs nothing long.</summary>
    string? Refusal(Method method, Scenario scenario);

    /// <summary>What the method reads. On a weighted network, one that does not read weights is refused.</summary>
    Reads ReadBy(Method method);

    MethodResult Solve(Method method, Scenario scenario);

    /// <summary>The verdict, if any. It may add fields to the results, such as each theory's deviation.</summary>
    string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) => null;
}
