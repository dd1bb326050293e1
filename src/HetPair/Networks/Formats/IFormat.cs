namespace HetPair.Networks.Formats;

/// <summary>One kind of file. Each has a line in <see cref="FileFormats"/>.</summary>
internal interface IFormat
{
    /// <summary>The name that <c>--format</c> takes.</summary>
    string Name { get; }

    /// <summary>
    /// Whether the content has this format's signature. Plain tables have none, and
    /// <see cref="Tables.Evidence.Candidate"/> tells them apart.
    /// </summary>
    bool Recognises(Document document) => false;

    void Read(Document document, Reading reading);
}
