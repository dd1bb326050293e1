using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class CollectedCaseTests
{
    [Theory]
    [InlineData("cases")]
    [InlineData("cases/published")]
    public void Each_case_gives_its_network_or_the_refusal_that_it_allows(string folder) =>
        Assert.All(Shared.Table($"{folder}/expected.tsv"), row =>
        {
            string path = Shared.File($"{folder}/{row["file"]}");
            try
            {
                Network network = Network.Read(path, Files.Options(row["options"]), Token);
                Assert.Equal((row["nodes"], row["links"]), ($"{network.NodeCount}", $"{network.LinkCount}"));
            }
            catch (InputException error) when (row["refusal_names"].Length > 0)
            {
                Assert.Contains(row["refusal_names"], error.Message.Replace(path, ""));
            }
        });
}
