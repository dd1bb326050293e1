using System.Text.RegularExpressions;
using HetPair.Text;
using Term = System.Func<HetPair.Models.RateExpression.Point, double>;

namespace HetPair.Models;

/// <summary>
/// An arithmetic expression in k, m and named parameters, parsed by recursive descent. All numbers are real, ^ is a
/// power that binds tighter than a leading minus, and a comparison is 1 or 0. It can do nothing but arithmetic.
/// </summary>
internal sealed class RateExpression
{
    // Bounds the depth of both parsing and evaluation, and so the stack.
    private const int MostTokens = 500;

    private static readonly Regex Token = new(
        @"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[\p{L}_]\w*|[<>=!]=|\*\*|\S"
    );

    private static readonly Dictionary<string, Func<double, double>> Unary = new()
    {
        ["abs"] = Math.Abs,
        ["ceil"] = Math.Ceiling,
        ["exp"] = Math.Exp,
        ["floor"] = Math.Floor,
        ["ln"] = Math.Log,
        ["log"] = Math.Log,
        ["sign"] = x =>
            x > 0 ? 1
            : x < 0 ? -1
            : x,
        ["sqrt"] = Math.Sqrt,
        ["tanh"] = Math.Tanh,
    };

    private static readonly Dictionary<string, Func<double, double, double>> Binary = new()
    {
        ["choose"] = Choose,
        ["max"] = Math.Max,
        ["min"] = Math.Min,
        ["pow"] = Math.Pow,
    };

    private readonly string text,
        option;
    private readonly Match[] tokens;
    private readonly List<string> names = [];
    private readonly Term root;
    private int next;

    /// <summary>Parses <paramref name="text"/>, and refuses it in the name of <paramref name="option"/>.</summary>
    public RateExpression(string text, string option)
    {
        (this.text, this.option) = (text, option);
        tokens = Token.Matches(text).ToArray();
        root =
            tokens.Length <= MostTokens
                ? Comparison()
                : throw new InputException(
                    $"{option} has more than {MostTokens} numbers, names and signs. Shorten it."
                );
        if (next < tokens.Length)
        {
            throw Expected("an operator (+ - * / ^, or one comparison; write 2*m for 2m, and decimals with a point)");
        }
    }

    /// <summary>The parameters that the expression uses.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Whether the expression uses k or m.</summary>
    public bool UsesNeighbours => tokens.Any(token => token.Value is "k" or "m");

    /// <summary>A value in words that suit a refusal.</summary>
    public static string Describe(double rate)
    {
        if (double.IsFinite(rate))
        {
            return Numbers.Format(rate);
        }

        return double.IsNaN(rate) ? "undefined" : "infinite";
    }

    /// <summary>The function of k and m at these values of the parameters.</summary>
    public Func<int, int, double> Bind(IReadOnlyDictionary<string, double> parameters)
    {
        double[] values = [.. names.Select(name => parameters[name])];
        return (k, m) => root(new Point(k, m, values));
    }

    private static double Choose(double n, double r)
    {
        double ways =
            double.IsInteger(n) && double.IsInteger(r) && n >= 0
                ? r < 0 || r > n
                    ? 0
                    : 1
                : double.NaN;
        for (double i = 0; i < Math.Min(r, n - r) && double.IsFinite(ways); i++)
        {
            ways = ways * (n - i) / (i + 1);
        }

        return ways;
    }

    private static double Apply(string sign, double a, double b, Point at) =>
        sign switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,

            // A node without neighbours has no share of them up, so that m/k serves degree laws that include 0.
            "/" => at.K == 0 && a == 0 && b == 0 ? 0 : a / b,
            _ when double.IsNaN(a) || double.IsNaN(b) => double.NaN,
            "^" or "**" => Math.Pow(a, b),
            _ => sign switch
            {
                "<" => a < b,
                "<=" => a <= b,
                ">" => a > b,
                ">=" => a >= b,
                "==" => a == b,
                _ => a != b,
            }
                ? 1
                : 0,
        };

    private static Term Join(Term left, string sign, Term right) => at => Apply(sign, left(at), right(at), at);

    private Term Comparison()
    {
        Term left = Sum();
        return Take("<", "<=", ">", ">=", "==", "!=") is { } sign ? Join(left, sign, Sum()) : left;
    }

    private Term Sum() => Chain(() => Chain(Signed, "*", "/"), "+", "-");

    private Term Chain(Func<Term> operand, params ReadOnlySpan<string> signs)
    {
        Term left = operand();
        while (Take(signs) is { } sign)
        {
            left = Join(left, sign, operand());
        }

        return left;
    }

    private Term Signed()
    {
        if (Take("+", "-") is { } sign)
        {
            return Join(_ => 0, sign, Signed());
        }

        Term atom = Atom();
        return Take("^", "**") is { } power ? Join(atom, power, Signed()) : atom;
    }

    private Term Atom()
    {
        if (Take("(") is not null)
        {
            return Before(")");
        }

        string token = next < tokens.Length ? tokens[next].Value : " ";
        bool isNumber = Numbers.TryParse(token, out double number);
        if (!isNumber && !char.IsLetter(token[0]) && token[0] != '_')
        {
            throw Expected("a finite number, a name or '('");
        }

        next++;
        if (isNumber)
        {
            return _ => number;
        }

        if (token is "k" or "m")
        {
            return token == "k" ? at => at.K : at => at.M;
        }

        if (Take("(") is not null)
        {
            return Call(token);
        }

        if (!names.Contains(token))
        {
            names.Add(token);
        }

        int index = names.IndexOf(token);
        return at => at.Values[index];
    }

    private Term Call(string name)
    {
        if (Unary.TryGetValue(name, out Func<double, double>? unary))
        {
            Term argument = Before(")");
            return at => unary(argument(at));
        }

        if (Binary.TryGetValue(name, out Func<double, double, double>? binary))
        {
            Term first = Before(","),
                second = Before(")");
            return at => binary(first(at), second(at));
        }

        if (name == "if")
        {
            Term condition = Before(","),
                then = Before(","),
                otherwise = Before(")");
            return at =>
                condition(at) switch
                {
                    double.NaN => double.NaN,
                    0 => otherwise(at),
                    _ => then(at),
                };
        }

        throw new InputException(
            $"{option} \"{text}\" calls '{name}', which is no function. "
                + $"There are {string.Join(", ", [.. Unary.Keys, .. Binary.Keys])} and if; write * to multiply."
        );
    }

    private Term Before(string closer)
    {
        Term inner = Comparison();
        return Take(closer) is null ? throw Expected($"'{closer}'") : inner;
    }

    private string? Take(params ReadOnlySpan<string> wanted) =>
        next < tokens.Length && wanted.Contains(tokens[next].Value) ? tokens[next++].Value : null;

    private InputException Expected(string what) =>
        new(
            next < tokens.Length
                ? $"{option} \"{text}\" has '{tokens[next].Value}' at character "
                    + $"{Numbers.Count(tokens[next].Index + 1)}, where it needs {what}."
                : $"{option} \"{text}\" ends where it needs {what}."
        );

    internal readonly record struct Point(double K, double M, double[] Values);
}
