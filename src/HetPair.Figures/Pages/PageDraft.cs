using System.Net;
using System.Text;
using HetPair.Analysis.Charts;
using HetPair.Figures.Charts;
using HetPair.Text;

namespace HetPair.Figures.Pages;

/// <summary>A chart, and the place in a page's body where it belongs.</summary>
internal sealed record PagePanel(int Place, Chart Chart);

/// <summary>A page as plain data, so that it can be kept and drawn later.</summary>
internal sealed record PageDraft(string Title, string Body, IReadOnlyList<PagePanel> Panels)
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
        .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr));
                   gap: 1.5rem 2.5rem; }
        figure { margin: 0; max-width: 30rem; } img { width: 100%; } figcaption { font-size: .9rem; color: #444; }
        h3 { font-size: 1rem; } dt { font-weight: 600; } dd { margin: 0 0 .5rem; }
        @media (min-width: 40rem) { dl { display: grid; grid-template-columns: 13rem 1fr; column-gap: 1rem; } }
        pre { background: #f4f4f4; padding: .7rem 1rem; white-space: pre-wrap; }
        """;

    /// <summary>What stands above its charts where they are saved as one figure.</summary>
    public Heading? Heading { get; init; }

    public void SaveFigure(string path) => ChartFile.Save([.. Panels.Select(panel => panel.Chart)], path, Heading);

    public void Save(string path)
    {
        var body = new StringBuilder(Body);
        foreach ((int place, Chart chart) in Panels.Reverse())
        {
            string description = Markup.Visible(
                chart.Y.Title == "" ? chart.Title : $"{chart.Title}: {chart.Y.Title} against {chart.X.Title}"
            );
            string image = Convert.ToBase64String(ChartFile.Render([chart], ".svg"));
            body.Insert(
                place,
                $"<img alt=\"{WebUtility.HtmlEncode(description)}\" src=\"data:image/svg+xml;base64,{image}\">\n"
            );
        }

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
            <title>{WebUtility.HtmlEncode(Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{WebUtility.HtmlEncode(Title)}</h1>
            {body}</body>
            </html>

            """
        );
    }
}
