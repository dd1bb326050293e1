using System.Globalization;
using System.Net;
using System.Text;
using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Pages;

/// <summary>A self-contained page. Every string that it is given is text, never markup.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 68rem;
               margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
        h1 { font-size: 1.6rem; } h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #ccc; }
        .verdict { background: #eef5fa; border-left: 4px solid #0072b2; padding: .7rem 1rem; }
        .scroll { overflow-x: auto; margin: 1rem 0; }
        table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .6rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
        td.short { white-space: nowrap; } tr.alert { background: #fbe9dc; font-weight: 600; }
        img { max-width: 100%; } pre { background: #f4f4f4; padding: .7rem 1rem; white-space: pre-wrap; }
        """;

    private readonly StringBuilder body = new();

    public void Heading(string text) => Element("h2", text);

    public void Paragraph(string text, string? style = null) => Element("p", text, style);

    /// <summary>The first row is the header. Rows that meet <paramref name="alert"/> stand out.</summary>
    public void Table(IReadOnlyList<string[]> rows, Func<string[], bool>? alert = null)
    {
        body.Append("<div class=\"scroll\"><table>\n");
        foreach ((int index, string[] row) in rows.Index())
        {
            body.Append(index > 0 && alert?.Invoke(row) == true ? "<tr class=\"alert\">" : "<tr>");
            foreach (string cell in row)
            {
                Element(index == 0 ? "th" : "td", cell, index > 0 && cell.Length < 26 ? "short" : null);
            }

            body.Append("</tr>\n");
        }

        body.Append("</table></div>\n");
    }

    /// <summary>Each panel is an image of its own, so that they flow with the width of the window.</summary>
    public void Figures(IEnumerable<Chart> panels)
    {
        foreach (Chart panel in panels)
        {
            string description = Encode(Markup.Visible($"{panel.Title}: {panel.Y.Title} against {panel.X.Title}"));
            string image = Convert.ToBase64String(ChartFile.Render([panel], ".svg"));
            body.Append(
                CultureInfo.InvariantCulture,
                $"<img alt=\"{description}\" src=\"data:image/svg+xml;base64,{image}\">\n"
            );
        }
    }

    /// <summary>What it takes to make the page again.</summary>
    public void Origin(string? commandLine, long? seed)
    {
        Heading("How this was made");
        if (commandLine is not null)
        {
            Element("pre", commandLine);
        }

        Paragraph(
            $"HetPair {Answer.Version}. "
                + (seed is null ? "Nothing was drawn at random." : FormattableString.Invariant($"Seed {seed}."))
        );
    }

    public void Save(string path) =>
        AtomicFile.WriteText(
            path,
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Encode(title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Encode(title)}</h1>
            {body}</body>
            </html>

            """
        );

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    private void Element(string tag, string text, string? style = null) =>
        body.Append(
            CultureInfo.InvariantCulture,
            $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Encode(text)}</{tag}>\n"
        );
}
