using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class PublishedFileTests
{
    [Fact]
    public void Published_files_give_their_known_values_from_content_alone() =>
        Assert.All(Shared.Table("networks/expected.tsv"), row =>
        {
            string path = Shared.File("networks/" + row["file"]);
            Network whole = Network.Read(path, cancellation: Token),
                largest = whole.LargestComponent();
            Assert.Equal(
                new[] { "nodes", "edges", "components", "lcc_nodes", "lcc_edges", "lcc_max_degree" }.Select(column =>
                    (int)row.Number(column)
                ),
                [
                    whole.NodeCount,
                    whole.LinkCount,
                    whole.ComponentCount,
                    largest.NodeCount,
                    largest.LinkCount,
                    largest.DegreeLaw().MaxDegree,
                ]
            );
            Assert.Equal(row.Number("lcc_second_moment"), largest.DegreeLaw().SecondMoment, 1e-6);
            Assert.Equal(row.Number("lcc_assortativity"), largest.DegreeMixing().Assortativity.Value, 1e-6);
            Assert.Equal(whole.Targets, Files.Read(File.ReadAllBytes(path)).Network.Targets);
        });
}
