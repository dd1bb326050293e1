using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Dual;

/// <summary>
/// The time until zealots of one kind have won: until every walker has stopped on one, or stands on a site that started
/// with their opinion.
/// </summary>
internal static class ZealotVictory
{
    /// <summary>Runs whose rows are those of <see cref="ConsensusTally"/>.</summary>
    public static Job NewJob(VoterProcess process, double[] grid, long seed)
    {
        double[] agreeChances = Genealogy.AgreeChances(process),
            upChances = process.UpChances;
        int firstOnUp =
            process.Start.ZealotOpinion
            + upChances.Where((chance, node) => chance == 1 && !process.IsZealot![node]).Count();
        double seconds = Lineages.Seconds(process, double.PositiveInfinity);
        return Job.RunByRun("coalescing walks", ConsensusTally.Grid + grid.Length, seconds, seed, () =>
        {
            (Lineages walks, Genealogy genealogy) = (new(process), new(agreeChances, grid));
            return (row, ref random, cancellation) =>
            {
                // All zealots together count as one walker that never moves.
                walks.Reset(ref random);
                genealogy.Reset(walks.Moving + 1, firstOnUp, ref random);
                while (walks.Moving > 0)
                {
                    double since = walks.Time;
                    (int from, int to, bool goesOn) = walks.Jump(ref random, cancellation);
                    int onUp = genealogy.OnUp - (int)upChances[from] + (goesOn ? (int)upChances[to] : 0);
                    genealogy.Stay(walks.Time - since, walks.Time - since, walks.Moving + 1, onUp);
                }

                genealogy.Row.CopyTo(row);
            };
        });
    }
}
