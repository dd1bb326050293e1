namespace HetPair.Theory.Closures;

/// <summary>A state to eliminate, with its moves to and from the states that remain, as entries of a matrix.</summary>
/// <param name="State">The state.</param>
/// <param name="Leaving">The moves out of it.</param>
/// <param name="Entering">The moves into it.</param>
/// <param name="Detours">For each way through it, the entry of the direct move that takes its place.</param>
internal sealed record Pivot(
    int State,
    (int Target, int Entry)[] Leaving,
    (int Source, int Entry)[] Entering,
    (int Entry, int Entering, int Leaving)[] Detours
);

/// <summary>An order in which to eliminate a chain's states that adds few moves. It does not depend on rates.</summary>
internal sealed class Elimination
{
    private readonly Dictionary<(int From, int To), int> entries = [];
    private readonly SortedSet<int>[] targets,
        sources;

    public Elimination(int states, Move[] moves)
    {
        List<int> remaining = [.. Enumerable.Range(0, states)];
        targets = [.. remaining.Select(_ => new SortedSet<int>())];
        sources = [.. remaining.Select(_ => new SortedSet<int>())];
        EntryOfMove = Array.ConvertAll(moves, move => Entry(move.From, move.To));
        Pivots = new Pivot[states];
        for (int p = 0; p < states; p++)
        {
            Pivots[p] = Remove(remaining.MinBy(state => targets[state].Count * sources[state].Count));
            remaining.Remove(Pivots[p].State);
        }
    }

    public int[] EntryOfMove { get; }

    public Pivot[] Pivots { get; }

    public int EntryCount => entries.Count;

    private Pivot Remove(int state)
    {
        (int Target, int Entry)[] leaving = [.. targets[state].Select(target => (target, entries[(state, target)]))];
        (int Source, int Entry)[] entering = [.. sources[state].Select(source => (source, entries[(source, state)]))];
        Array.ForEach(leaving, move => sources[move.Target].Remove(state));
        Array.ForEach(entering, move => targets[move.Source].Remove(state));
        return new Pivot(
            state,
            leaving,
            entering,
            [
                .. entering.SelectMany(first =>
                    leaving
                        .Where(second => second.Target != first.Source)
                        .Select(second => (Entry(first.Source, second.Target), first.Entry, second.Entry))
                ),
            ]
        );
    }

    private int Entry(int from, int to)
    {
        targets[from].Add(to);
        sources[to].Add(from);
        entries.TryAdd((from, to), entries.Count);
        return entries[(from, to)];
    }
}
