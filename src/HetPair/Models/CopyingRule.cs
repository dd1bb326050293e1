namespace HetPair.Models;

/// <summary>Who copies whom in one update of the voter model. One unit of time is N updates.</summary>
public enum CopyingRule
{
    /// <summary>A random node copies a random neighbour.</summary>
    Direct,

    /// <summary>A random neighbour copies a random node: the invasion, or Moran birth-death, process.</summary>
    Reverse,

    /// <summary>One end of a random link copies the other.</summary>
    Link,
}
