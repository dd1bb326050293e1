namespace HetPair.Analysis;

/// <summary>What a question is after. Each is a command of the tool.</summary>
public enum Goal
{
    /// <summary>What is in this network?</summary>
    Info,

    /// <summary>What do the theories say?</summary>
    Predict,

    /// <summary>What really happens?</summary>
    Simulate,

    /// <summary>Both side by side, with a verdict.</summary>
    Compare,

    /// <summary>The time course.</summary>
    Evolve,

    /// <summary>Stationary states against a parameter.</summary>
    Scan,

    /// <summary>The benefit-to-cost ratio from which cooperation wins.</summary>
    Cooperate,
}
