namespace HetPair.Analysis;

/// <summary>The settings of a question that a method may read.</summary>
[Flags]
internal enum Reads
{
    Nothing = 0,
    Rule = 1,
    Model = 2,
    Measure = 4,
    Start = 8,
    Fitness = 16,
    Magnetization = 32,
    Pairs = 64,
    Until = 128,
    Points = 256,
    Over = 512,
    Weights = 1024,
}
