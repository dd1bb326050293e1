namespace HetPair.Networks.Formats;

/// <summary>One kind of file. Each has a line in <see cref="FileFormats"/>.</summary>
internal interface IFormat
{
    /// <summary>The name that <c>--format</c> takes.</summary>
    string Name { get; }

    /// <summary>Whether the content is of this format. Throws where it could as well be of another.</summary>
    bool Recognises(Document document);

    void Read(Document document, Reading reading);
}
