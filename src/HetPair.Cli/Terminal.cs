using HetPair.Cli.Python;

namespace HetPair.Cli;

/// <summary>Where a command prints, and how it learns of Ctrl-C.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Interrupt)
{
    public int Width { get; init; } = 80;

    public bool ShowsProgress { get; init; }

    /// <summary>Set where the Python package is the caller.</summary>
    public PythonCall? Python { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The call as it could be typed again.</summary>
    public string CommandLine { get; init; } = "hetpair";

    public void Note(string text) =>
        Error.WriteLine(Python is null ? Wrap("note: " + text) : Printable("note: " + text));

    /// <summary>Breaks prose between words, and disarms control characters that came in with users' text.</summary>
    public string Wrap(string text)
    {
        List<string> lines = [""];
        foreach (string word in Printable(text).Split(' '))
        {
            if (lines[^1].Length > 0 && lines[^1].Length + 1 + word.Length > Width)
            {
                lines.Add("");
            }

            lines[^1] += lines[^1].Length > 0 ? " " + word : word;
        }

        return string.Join(Environment.NewLine, lines);
    }

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
