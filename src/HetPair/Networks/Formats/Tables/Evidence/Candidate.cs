namespace HetPair.Networks.Formats.Tables.Evidence;

/// <summary>How well the content of a table supports one way to read it.</summary>
internal enum Support
{
    None,

    /// <summary>The content speaks against it. It is only offered as advice.</summary>
    Weak,

    /// <summary>What tables usually are, with nothing for or against it.</summary>
    Usual,

    /// <summary>Enough to cast doubt on the usual reading, and too little to be taken.</summary>
    Possible,

    /// <summary>A pattern that hardly comes by chance.</summary>
    Likely,

    /// <summary>The header or the file's name says so, or the content checks itself.</summary>
    Certain,
}

/// <summary>One way to read a table.</summary>
/// <param name="Format">The reader.</param>
/// <param name="Support">The weight of the evidence.</param>
/// <param name="Meaning">What the table would be, to follow the word "if".</param>
internal sealed record Candidate(IFormat Format, Support Support, string Meaning)
{
    /// <summary>The option that selects this reading.</summary>
    public string Option { get; init; } = $"--format {Format.Name}";

    /// <summary>What speaks against it, as a sentence.</summary>
    public string? Objection { get; init; }

    /// <summary>The reading that clearly wins.</summary>
    /// <exception cref="InputException">None does.</exception>
    public static Candidate Choose(Document document)
    {
        Candidate[] ranked = Ranked(document);
        bool leads = ranked is [_] || ranked[0].Support > ranked[1].Support;
        if (leads && ranked[0].Support is Support.Usual or >= Support.Likely)
        {
            return ranked[0];
        }

        IEnumerable<string> objections = ranked.Select(candidate => candidate.Objection).OfType<string>().Take(1);
        IEnumerable<string> advice = ranked.Take(3).Select(candidate => $"{candidate.Option} if {candidate.Meaning}");
        throw document.Error(
            string.Join(
                ' ',
                ["it is unclear how to read this table.", .. objections, $"Give {string.Join(", or ", advice)}."]
            )
        );
    }

    /// <summary>The readings that the content allows, with the best first. There is at least one.</summary>
    public static Candidate[] Ranked(Document document)
    {
        Table table = document.Table;
        var degrees = new DegreeEvidence(table);
        var matrix = new MatrixEvidence(document);
        Candidate[] readings =
            document.Options.Columns is null && table.Sample.Count > 0
                ?
                [
                    degrees.AsSequence,
                    matrix.AsDense,
                    matrix.AsSparse,
                    .. new ListEvidence(document).Candidates,
                    .. new EndsEvidence(table).Candidates(),
                ]
                : [new(new EdgeListFormat(OpensWithTime(table)), Support.Usual, "it lists links")];
        return
        [
            .. readings
                .Prepend(degrees.AsTable)
                .Where(candidate => candidate.Support != Support.None)
                .OrderByDescending(candidate => candidate.Support),
        ];
    }

    /// <summary>Some support, or none where the condition fails.</summary>
    public static Support If(bool holds, Support support) => holds ? support : Support.None;

    private static bool OpensWithTime(Table table) =>
        table is { Header: [var first, _, _, ..], NamedEnds: null or (1, 2) } && ColumnNames.IsTime(first);
}
