namespace HetPair.Theory.Closures;

/// <summary>A change of a node's state, whose rate depends on its neighbours in one state, or on none.</summary>
internal readonly record struct Channel(int From, int To, int? Inducer);

/// <summary>
/// A model as the closures read it, on given classes of nodes. Nodes that a start leaves alone are in state 0.
/// </summary>
internal abstract class ClosureModel
{
    public abstract int States { get; }

    public abstract Channel[] Channels { get; }

    /// <summary>The state of the nodes that a start chooses.</summary>
    public abstract int Seed { get; }

    /// <summary>The states that count as up: in an epidemic, those that are infectious or will become so.</summary>
    public abstract int[] UpStates { get; }

    /// <summary>The sum of a node's rates, averaged over nodes and neighbourhoods. It sets the scale of time.</summary>
    public abstract double TypicalRate { get; }

    /// <summary>Whether exchanging up and down leaves the model unchanged.</summary>
    public virtual bool IsSymmetric => false;

    /// <summary>
    /// Whether activity can fall very low and return, so that its troughs must be followed accurately.
    /// </summary>
    public virtual bool HasTroughs => false;

    /// <summary>What a neighbour of this degree counts for.</summary>
    public abstract double Reach(int degree);

    /// <summary>Whether no node leaves the state of the network in which all are in this state.</summary>
    public abstract bool Absorbs(int state);

    /// <summary>
    /// A channel's rate for a node of this class when one neighbour is known not to induce it, and what is added if
    /// that one does. Each of the others induces it with the given probability.
    /// </summary>
    public abstract (double Others, double Extra) BesideOne(int degreeClass, int channel, double inducing);
}
