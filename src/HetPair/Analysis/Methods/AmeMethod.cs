using HetPair.Analysis.Charts;

namespace HetPair.Analysis.Methods;

internal sealed class AmeMethod() : DegreeTheory("approximate master equations", "#332288")
{
    public override string Summary => "Nodes are grouped by their degree and by how many of their neighbours are up.";

    public override Mark Mark => Mark.LongDashed;
}
