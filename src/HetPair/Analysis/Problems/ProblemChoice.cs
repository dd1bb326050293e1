namespace HetPair.Analysis.Problems;

/// <summary>Finds the problem that a question poses. The first line that matches wins.</summary>
internal static class ProblemChoice
{
    public static IProblem For(Question question) =>
        question switch
        {
            { Goal: Goal.Info } => new InfoProblem(),
            { Goal: Goal.Cooperate } => new CooperationProblem(),
            { Goal: Goal.Scan } => new ScanProblem(),
            { Model: { } model } => question.Goal == Goal.Evolve
                ? new ModelCourseProblem(model, question)
                : new ModelStateProblem(model),
            { Measure: Measure.Fixation } => new FixationProblem(question),
            { Goal: Goal.Evolve } => new VoterCourseProblem(question),
            _ => new VoterProblem(question),
        };
}
