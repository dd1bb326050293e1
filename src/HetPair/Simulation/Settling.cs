namespace HetPair.Simulation;

/// <summary>What kind of state the runs of a model came to.</summary>
public enum Settling
{
    /// <summary>The averages no longer change, and no run froze.</summary>
    Stationary,

    /// <summary>Runs reach an absorbing state, and the averages are conditioned on not having done so.</summary>
    QuasiStationary,

    /// <summary>Every run ended in a state where no node can flip.</summary>
    Final,

    /// <summary>The averages mix several phases, as where the symmetry between up and down is broken.</summary>
    Mixed,

    /// <summary>The averages were still changing when the runs ended, so they are not stationary values.</summary>
    Drifting,

    /// <summary>The runs stayed in a state that other starts do not lead to, so it may be only metastable.</summary>
    StartDependent,
}
