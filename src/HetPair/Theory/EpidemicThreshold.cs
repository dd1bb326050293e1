namespace HetPair.Theory;

/// <summary>The value of a parameter at which, by a theory, a small seed of infection begins to grow.</summary>
public sealed class EpidemicThreshold
{
    internal EpidemicThreshold(double? value, string? note) => (Value, Note) = (value, note);

    /// <summary>The value; null if there is none in the range that was searched.</summary>
    public double? Value { get; }

    /// <summary>Why there is no value, or what to know about it.</summary>
    public string? Note { get; }
}
