namespace HetPair.Analysis;

/// <summary>Finds the problem that a question poses. The first line that matches wins.</summary>
internal static class Problems
{
    public static IProblem For(Question question) => question switch
    {
        { Goal: Goal.Info } => new InfoProblem(),

        { Goal: Goal.Cooperate } => new CooperationProblem(),

        // Scans.
        { Goal: Goal.Scan } => new ScanProblem(),

        // Models other than the voter model.
        { Model: { } model } => question.Goal == Goal.Evolve ? new ModelCourseProblem(model, question) : new ModelStateProblem(model),

        { Measure: Measure.Fixation } => new FixationProblem(question),

        // The voter model.
        { Goal: Goal.Evolve } => new Voter.VoterCourseProblem(question),
        _ => new Voter.VoterProblem(question),
    };
}
