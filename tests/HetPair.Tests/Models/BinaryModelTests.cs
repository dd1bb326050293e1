using System.Globalization;
using System.Text.RegularExpressions;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Models;

public class BinaryModelTests
{
    [Theory]
    [InlineData("noisy-voter:noise=0.1", 4, 1, 0.275, 0.725)]
    [InlineData("q-voter:q=2,noise=0.2", 4, 3, 0.5, 0.1)]
    [InlineData("q-voter:q=3,noise=0.2", 2, 2, 0.1, 0.1)]
    [InlineData("majority:noise=0.1", 3, 2, 0.9, 0.1)]
    [InlineData("majority:noise=0.1", 4, 2, 0.5, 0.5)]
    [InlineData("glauber:temperature=2", 3, 2, 0.7310585786300049, 0.2689414213699951)]
    [InlineData("glauber:temperature=0.1", 5000, 0, 0, 1)]
    [InlineData("sis:infection=0.3", 5, 2, 0.6, 1)]
    [InlineData("threshold:share=0.3", 10, 3, 1, 0)]
    [InlineData("threshold:share=0.3", 10, 2, 0, 0)]
    [InlineData("bass:innovation=0.1,imitation=0.4", 4, 1, 0.2, 0)]
    [InlineData("bass:innovation=0.1,imitation=0.4", 0, 0, 0.1, 0)]
    public void Built_in_rates_are_those_worked_by_hand(string spec, int k, int m, double up, double down)
    {
        var model = BinaryModel.Parse(spec);
        Assert.Equal(up, model.Rate(0, k, m), 1e-15);
        Assert.Equal(down, model.Rate(1, k, k - m), 1e-15);
    }

    [Fact]
    public void Every_listed_formula_typed_as_an_expression_gives_the_built_in_rates()
    {
        foreach (ModelFamily family in BuiltInModels.All.Where(family => family.Name != "contact"))
        {
            var values = family.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Usual);
            var builtIn = BinaryModel.Parse(family.Name, values, null);
            string down = family.Down.Contains("same", StringComparison.Ordinal)
                ? Regex.Replace(family.Up, @"\bm\b", "(k - m)")
                : family.Down;
            var typed = BinaryModel.FromExpressions(family.Up, down, values);
            foreach ((int spin, int k) in new[] { 0, 1, 2, 3, 10, 1001 }.SelectMany(k => new[] { (0, k), (1, k) }))
            {
                Assert.Equal(Rates(builtIn, k).ByUnlike(0, spin), Rates(typed, k).ByUnlike(0, spin), (a, b) =>
                    Math.Abs(a - b) < 1e-14
                );
            }

            Assert.Equal(builtIn.ToString(), BinaryModel.Parse(builtIn.ToString()).ToString());
        }
    }

    [Theory]
    [InlineData("10 + -m^2", 1)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1", 0.5)]
    [InlineData("1/2", 0.5)]
    [InlineData("8/4/2", 1)]
    [InlineData("9 - 4 - 2", 3)]
    [InlineData("1 + 2*m^2/k", 5.5)]
    [InlineData("1e-1*(m >= k - 1)", 0.1)]
    [InlineData("if(m == 3, max(.5, sqrt(k)), 0/0)", 2)]
    [InlineData("choose(k, 2) + choose(m, 5)", 6)]
    public void Expressions_follow_ordinary_arithmetic(string text, double expected) =>
        Assert.Equal(expected, BinaryModel.FromExpressions(text, "1").Rate(0, 4, 3), 1e-15);

    [Theory]
    [InlineData("", "ends where")]
    [InlineData("2m", "'m' at character 2")]
    [InlineData("0,5*m", "decimals with a point")]
    [InlineData("(m", "')'")]
    [InlineData("1 < m < 3", "one comparison")]
    [InlineData("1e999", "finite number")]
    [InlineData("beta*m", "--set beta=")]
    [InlineData("open(m)", "no function")]
    [InlineData("m - 2", "-2 at k = 3, m = 0")]
    [InlineData("1/(k - m)", "infinite at k = 3, m = 3")]
    [InlineData("m/m > 0", "undefined at k = 3, m = 0")]
    public void A_bad_rate_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Rates(BinaryModel.FromExpressions(text, "1"), 3)).Message
        );

    [Fact]
    public void Any_text_is_either_read_or_refused_plainly()
    {
        string[] pieces =
        [
            "m",
            "k",
            "2",
            "0",
            ".",
            "(",
            ")",
            ",",
            "+",
            "-",
            "*",
            "/",
            "^",
            "<",
            "=",
            "exp(",
            "choose(",
            "if(",
            " ",
            "é",
        ];
        var random = new Random(1);
        string[] texts =
        [
            new('(', 100_000),
            .. Enumerable.Range(0, 2000).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 7)))),
        ];
        var errors = texts
            .Select(text => Record.Exception(() => Rates(BinaryModel.FromExpressions(text, "1"), 3)))
            .ToList();
        Assert.All(errors, error => Assert.True(error is null or InputException));
        Assert.Contains(null, errors);
    }

    [Theory]
    [InlineData("ising", "Choose from")]
    [InlineData("sis", "needs a value for infection")]
    [InlineData("sis:beta=1", "no parameter 'beta'")]
    [InlineData("sis:infection=-1", "at least 0")]
    [InlineData("glauber:temperature=0", "above 0")]
    [InlineData("q-voter:q=2.5,noise=0", "whole number")]
    public void A_bad_spec_is_refused(string spec, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => BinaryModel.Parse(spec)).Message);

    [Fact]
    public void Values_must_be_used_and_given_once()
    {
        var set = new Dictionary<string, double> { ["recovery"] = 2 };
        Assert.Throws<InputException>(() => BinaryModel.FromExpressions("m", "1", set));
        Assert.Throws<InputException>(() => BinaryModel.Parse("sis:infection=1,recovery=1", set, null));
        Assert.Throws<InputException>(() => BinaryModel.Parse("sis:infection=1", set, "noise"));
        Assert.Equal(
            "sis:infection=0.5,recovery=2",
            BinaryModel.Parse("sis", set, "infection").With("infection", 0.5).ToString()
        );
    }

    [Fact]
    public void Models_read_and_print_alike_in_German()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            Assert.Equal("sis:infection=0.3,recovery=1", BinaryModel.Parse("SIS: infection=0.30").ToString());
            Assert.Equal(1, BinaryModel.FromExpressions("0.5*m", "1").Rate(0, 2, 2));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Rounding_in_a_formula_does_not_hide_its_symmetry()
    {
        const string Up = "1/(1+exp(2*(k-2*m)/5))";
        Assert.True(Rates(BinaryModel.FromExpressions(Up, "1-" + Up), 100).IsSymmetric);
        Assert.False(Rates(BinaryModel.FromExpressions(Up, "1.000001-" + Up), 100).IsSymmetric);
    }

    private static RateTables Rates(BinaryModel model, int degree) => new(model, DegreeLaw.FromSequence([degree]));
}
