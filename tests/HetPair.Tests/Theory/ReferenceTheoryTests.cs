using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory;

namespace HetPair.Tests.Theory;

public class ReferenceTheoryTests
{
    [Theory]
    [InlineData(
        "ucm:n=10000,gamma=2.5",
        CopyingRule.Direct,
        2808.474261,
        0.4083804112,
        3438.551634,
        0.4076543016,
        3218.671468,
        0.3516174162,
        0.4302215279
    )]
    [InlineData(
        "ucm:n=10000,gamma=2.5",
        CopyingRule.Reverse,
        10461.07458,
        0.4665262939,
        11211.66665,
        0.4112631766,
        18963.68219,
        0.3219218482,
        0.4503057791
    )]
    [InlineData(
        "ucm:n=10000,gamma=2.5",
        CopyingRule.Link,
        6931.471806,
        0.4665262939,
        7428.811512,
        0.4336076485,
        7992.792366,
        0.3916696949,
        0.4482887348
    )]
    [InlineData(
        "ucm:n=1000000,gamma=2.5",
        CopyingRule.Direct,
        100114.1148,
        0.4201236483,
        119148.3926,
        0.4191929554,
        110038.5134,
        0.3590113342,
        0.4361533492
    )]
    [InlineData(
        "ucm:n=1000000,gamma=2.5",
        CopyingRule.Reverse,
        1171631.995,
        0.4898503691,
        1195908.045,
        0.422615081,
        2269049.913,
        0.3283352052,
        0.4501531839
    )]
    [InlineData(
        "ucm:n=1000000,gamma=2.5",
        CopyingRule.Link,
        693147.1806,
        0.4898503691,
        707509.0929,
        0.4478036985,
        773940.8841,
        0.4052444004,
        0.454259834
    )]
    [InlineData(
        "ucm:n=10000,gamma=4",
        CopyingRule.Direct,
        5386.175678,
        0.326675874,
        8243.914086,
        0.3272940501,
        7744.886643,
        0.3003492732,
        0.3894279024
    )]
    [InlineData(
        "ucm:n=10000,gamma=4",
        CopyingRule.Reverse,
        7712.581794,
        0.3749784468,
        10284.03347,
        0.329342891,
        13868.32735,
        0.2817795459,
        0.4491848226
    )]
    [InlineData(
        "ucm:n=10000,gamma=4",
        CopyingRule.Link,
        6931.471806,
        0.3749784468,
        9242.493622,
        0.3441488992,
        10070.45471,
        0.3157842186,
        0.4279129924
    )]
    [InlineData(
        "ucm:n=1000000,gamma=4",
        CopyingRule.Direct,
        527040.9355,
        0.3268204148,
        806315.8109,
        0.3274360986,
        754272.9791,
        0.3004405723,
        0.3894989648
    )]
    [InlineData(
        "ucm:n=1000000,gamma=4",
        CopyingRule.Reverse,
        771723.7545,
        0.3784132,
        1019683.978,
        0.3294596193,
        1388239.689,
        0.2818010648,
        0.4491831867
    )]
    [InlineData(
        "ucm:n=1000000,gamma=4",
        CopyingRule.Link,
        693147.1806,
        0.3784132,
        915860.2033,
        0.3443793507,
        1006371.577,
        0.3159476614,
        0.4279650292
    )]
    [InlineData(
        "ucm:n=10000,gamma=8",
        CopyingRule.Direct,
        6793.746094,
        0.266038171,
        12768.36716,
        0.266522253,
        12629.62155,
        0.2609456189,
        0.3587710148
    )]
    [InlineData(
        "ucm:n=10000,gamma=8",
        CopyingRule.Reverse,
        7023.612913,
        0.2727992943,
        12873.22412,
        0.2673654338,
        13550.674,
        0.2570821327,
        0.4485807846
    )]
    [InlineData(
        "ucm:n=10000,gamma=8",
        CopyingRule.Link,
        6931.471806,
        0.2727992943,
        12704.34336,
        0.2700477526,
        12833.78909,
        0.2634603715,
        0.4195017826
    )]
    [InlineData(
        "ucm:n=1000000,gamma=8",
        CopyingRule.Direct,
        679374.6021,
        0.2660381711,
        1276836.702,
        0.2665222531,
        1262962.135,
        0.2609456189,
        0.3587710149
    )]
    [InlineData(
        "ucm:n=1000000,gamma=8",
        CopyingRule.Reverse,
        702361.2915,
        0.272799298,
        1287322.395,
        0.2673654339,
        1355067.4,
        0.2570821327,
        0.4485807846
    )]
    [InlineData(
        "ucm:n=1000000,gamma=8",
        CopyingRule.Link,
        693147.1806,
        0.272799298,
        1270434.319,
        0.2700477528,
        1283378.909,
        0.2634603716,
        0.4195017827
    )]
    [InlineData(
        "er:n=10000,mean=1.2",
        CopyingRule.Direct,
        3780.802803,
        0,
        double.NaN,
        0.07346807865,
        20296.72575,
        0.02756490778,
        0.2162683602
    )]
    [InlineData(
        "er:n=10000,mean=1.5",
        CopyingRule.Direct,
        4158.883083,
        0,
        double.NaN,
        0.12109672,
        14251.30916,
        0.04642516647,
        0.2573539423
    )]
    [InlineData(
        "er:n=10000,mean=2",
        CopyingRule.Direct,
        4620.981204,
        0,
        double.NaN,
        0.189921519,
        10681.09598,
        0.07539585818,
        0.3049206855
    )]
    [InlineData(
        "er:n=10000,mean=3",
        CopyingRule.Direct,
        5198.603854,
        0.25,
        10397.20771,
        0.2851597944,
        8498.114969,
        0.119655674,
        0.3603800661
    )]
    [InlineData(
        "er:n=10000,mean=8",
        CopyingRule.Direct,
        6161.308272,
        0.4285714286,
        7188.192984,
        0.4284527004,
        7120.862133,
        0.200108894,
        0.4360090181
    )]
    public void Degree_laws_match_an_independent_implementation(
        string spec,
        CopyingRule rule,
        double hmfTime,
        double paRho,
        double paTime,
        double rho,
        double time,
        double first,
        double tenth
    )
    {
        DegreeLaw law = NetworkSpec.Parse(spec).Law;
        Plateau pa = HomogeneousPair.Solve(law, rule),
            hpa = HeterogeneousPair.Solve(law, rule, Token);
        Near.Relative(hmfTime, MeanField.Solve(law, rule).ConsensusTime(), 1e-7);
        Near.Relative(rho, hpa.Rho, 1e-7);
        Near.Relative(time, hpa.ConsensusTime(), 1e-7);
        Near.Relative(first, hpa.ByDegree()[0].Rho, 1e-7);
        Near.Relative(tenth, hpa.ByDegree()[9].Rho, 1e-7);
        if (double.IsNaN(paTime))
        {
            Assert.Null(pa.ConsensusTime());
            Assert.Contains("quasi-stationary state", pa.Note);
            return;
        }

        Near.Relative(paRho, pa.Rho, 1e-7);
        Near.Relative(paTime, pa.ConsensusTime(), 1e-7);
    }

    [Fact]
    public void Real_networks_match_an_independent_implementation()
    {
        foreach (Dictionary<string, string> row in Shared.Table("reference/networks.tsv"))
        {
            Network network = Network
                .Read(Shared.File("networks/" + row["network"]), cancellation: Token)
                .LargestComponent();
            CopyingRule rule = Enum.Parse<CopyingRule>(row["rule"], ignoreCase: true);
            Assert.Equal(row.Number("nodes"), network.NodeCount);
            Near.Relative(row.Number("hmf_T"), MeanField.Solve(network.DegreeLaw(), rule).ConsensusTime(), 1e-7);
            Near.Relative(row.Number("pa_T"), HomogeneousPair.Solve(network.DegreeLaw(), rule).ConsensusTime(), 1e-7);
            foreach (
                (string column, Plateau plateau) in new[]
                {
                    ("hpa", HeterogeneousPair.Solve(network.DegreeLaw(), rule, Token)),
                    ("correlated", HeterogeneousPair.Solve(network.DegreeMixing(), rule, Token)),
                    ("link_level", HeterogeneousPair.Solve(network, rule, cancellation: Token)),
                }
            )
            {
                Near.Relative(row.Number(column + "_rho"), plateau.Rho, 1e-7);
                Near.Relative(row.Number(column + "_T"), plateau.ConsensusTime(), 1e-7);
            }
        }
    }
}
