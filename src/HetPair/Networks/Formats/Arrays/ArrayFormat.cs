using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>A binary file of named arrays, one of which is an adjacency matrix or a list of links.</summary>
/// <param name="name">The format's name.</param>
/// <param name="firstNode">The number of a matrix's first row in the program that wrote the file.</param>
/// <param name="holds">Whether content is of this format.</param>
/// <param name="read">Lists the variables.</param>
internal sealed class ArrayFormat(
    string name,
    int firstNode,
    Func<ReadOnlySpan<byte>, bool> holds,
    Func<Document, List<Variable>> read
) : IFormat
{
    private static readonly Regex NetworkName = new(
        @"(^|\.)(a|w|adj\w*|net|network|graph|edges?|links|edge_?(list|index))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly Func<ReadOnlySpan<byte>, bool> holds = holds;

    public static IReadOnlyList<ArrayFormat> All { get; } =
    [new("numpy", 0, NumPyFile.Holds, NumPyFile.Read), new("matlab", 1, MatlabFile.Holds, MatlabFile.Read)];

    public string Name => name;

    public static bool Holds(ArraySegment<byte> content) => All.Any(format => format.holds(content));

    /// <summary>The format of a binary document. The user may name it, or say what the array in it is.</summary>
    public static ArrayFormat Of(Document document, IFormat? named)
    {
        ArrayFormat format = All.First(format => format.Recognises(document));
        return named is null or MatrixFormat or { Name: "edge-list" } || named == format
            ? format
            : throw document.Error($"its format is {format.Name}, and not {named.Name}. Leave out --format.");
    }

    public bool Recognises(Document document) => document.IsBinary && holds(document.Content);

    public void Read(Document document, Reading reading)
    {
        if (!Recognises(document))
        {
            throw document.Error($"it is text, and not a {name} file. Leave out --format.");
        }

        try
        {
            List<Variable> variables = read(document);
            var network = new ArrayNetwork(document, reading, variables, firstNode);
            if (document.Options.Entry is not null || !network.TryReadEnds())
            {
                network.Read(Pick(variables, document, reading));
            }
        }
        catch (Exception error)
            when (error is not (InputException or OutOfMemoryException or OperationCanceledException))
        {
            // A damaged size or offset shows in many ways.
            throw new InputException(
                $"'{document.Name}': the {name} file is damaged or cut short. Get it again.",
                error
            );
        }
    }

    private static Variable Pick(List<Variable> variables, Document document, Reading reading)
    {
        List<Variable> tables = variables.FindAll(variable => variable.Shape is [> 0, > 1]);
        string choices = Document.Listed(tables.Select(variable => variable.Name));
        if (tables.Count == 0)
        {
            throw document.Error(
                "it holds no array of two dimensions. Save an adjacency matrix, or an array with a row for each link."
            );
        }

        if (document.Options.Entry is { } entry)
        {
            return tables.Find(variable => variable.Name == entry)
                ?? throw document.Error($"it has no matrix '{entry}'. Give --entry one of {choices}.");
        }

        Variable[] best = [.. tables.GroupBy(Rank).MaxBy(group => group.Key)!];
        if (best.Length > 1)
        {
            throw document.Error(
                "it does not hold exactly one network. Give --entry one of "
                    + $"{Document.Listed(best.Select(variable => variable.Name))}."
            );
        }

        if (tables.Count > 1)
        {
            reading.Note($"Read '{Document.Excerpt(best[0].Name)}' out of {choices}. --entry picks another.");
        }

        return best[0];
    }

    // Only a name sets one possible network above another.
    private static int Rank(Variable variable)
    {
        bool possible = variable.IsSquare || (variable is DenseArray array && ArrayNetwork.MayListLinks(array));
        return (possible ? 1 : 0) + (NetworkName.IsMatch(variable.Name) ? 1 : 0);
    }
}
