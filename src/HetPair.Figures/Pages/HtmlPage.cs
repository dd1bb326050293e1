using System.Globalization;
using System.Net;
using System.Text;
using HetPair.Analysis;
using HetPair.Analysis.Charts;

namespace HetPair.Figures.Pages;

/// <summary>A self-contained page. Every string that it is given is text, never markup.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder body = new();
    private readonly List<PagePanel> panels = [];

    /// <summary>The page with its figures not yet drawn.</summary>
    public PageDraft Draft => new(title, body.ToString(), panels);

    public void Heading(string text) => Element("h2", text);

    public void Paragraph(string text, string? style = null) => Element("p", text, style);

    public void Paragraphs(IEnumerable<string> texts) => texts.ToList().ForEach(text => Paragraph(text));

    /// <summary>Terms beside what they mean.</summary>
    public void Definitions(string subject, IEnumerable<(string Term, string Meaning)> entries)
    {
        Element("h3", subject);
        body.Append("<dl>\n");
        foreach ((string term, string meaning) in entries)
        {
            Element("dt", term);
            Element("dd", meaning);
        }

        body.Append("</dl>\n");
    }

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
    public void Figures(IEnumerable<Chart> charts)
    {
        body.Append("<div class=\"figures\">\n");
        foreach (Chart chart in charts)
        {
            body.Append("<figure>\n");
            panels.Add(new(body.Length, chart));
            if (chart.Caption is not null)
            {
                Element("figcaption", chart.Caption);
            }

            body.Append("</figure>\n");
        }

        body.Append("</div>\n");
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

    private void Element(string tag, string text, string? style = null) =>
        body.Append(
            CultureInfo.InvariantCulture,
            $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(text)}</{tag}>\n"
        );
}
