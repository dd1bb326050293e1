using System.CommandLine;
using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Analysis.Problems;
using HetPair.Figures;
using HetPair.Figures.Pages;

namespace HetPair.Cli;

/// <summary>The options that say what becomes of an answer.</summary>
internal sealed class AnswerOutputs
{
    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };
    private readonly Option<bool> csv = new("--csv") { Description = "Print CSV" };
    private readonly Option<string> table = new("--table")
    {
        HelpName = "NAME",
        Description = "The table to print, such as by_degree, pairs or survival",
    };
    private readonly Option<string> plot = new("--plot")
    {
        HelpName = "FILE",
        Description = "Draw a figure: .png, .svg or .pdf",
    };
    private readonly Option<string> report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a self-contained page",
    };
    private readonly Option<string> title = new("--title")
    {
        HelpName = "TEXT",
        Description = "The title of the figure and the report; '' for a figure without heading",
    };

    public AnswerOutputs(Command command)
    {
        foreach (Option option in new Option[] { json, csv, table, plot, report, title })
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Refuses what can be refused before the work is done.</summary>
    public void Check(ParseResult parsed, Terminal terminal)
    {
        if (
            parsed.GetValue(title) is not null
            && (parsed.GetValue(plot) ?? parsed.GetValue(report) ?? terminal.Python?.Page) is null
        )
        {
            throw new InputException("--title has no effect without a figure or a report. Add --plot or --report.");
        }

        if (parsed.GetValue(json) && (parsed.GetValue(csv) || parsed.GetValue(table) is not null))
        {
            throw new InputException(
                "--json prints every table, so it cannot go with --csv or --table. Give one of them."
            );
        }

        if (parsed.GetValue(plot) is { } figure)
        {
            Figure.CheckTarget(figure);
        }

        if (parsed.GetValue(report) is { } page)
        {
            Report.CheckTarget(page);
        }
    }

    public void CheckTable(ParseResult parsed, Plan plan)
    {
        IReadOnlyList<string> possible = AnswerTables.NamesWith(plan.Tables);
        if (parsed.GetValue(table) is { } wanted && !possible.Contains(wanted))
        {
            throw AnswerTables.NoSuchTable(wanted, possible);
        }
    }

    public void Write(ParseResult parsed, Answer answer, Terminal terminal)
    {
        foreach (string note in answer.Notes)
        {
            terminal.Note(note);
        }

        // A table can be missing after all, as when a theory has no solution, and that must not cost the answer.
        string? wanted = parsed.GetValue(table);
        IReadOnlyList<string> known = AnswerTables.NamesOf(answer);
        string? name = wanted is not null && known.Contains(wanted) ? wanted : null;
        if (parsed.GetValue(json))
        {
            terminal.Out.Write(answer.ToJson());
            if (terminal.Python is { Page: not null } python)
            {
                answer.MethodNotes.ToList().ForEach(terminal.Note);
                python.Keep(answer, terminal, parsed.GetValue(title));
            }
        }
        else if (parsed.GetValue(csv))
        {
            terminal.Out.Write(answer.ToCsv(name));
            string?[] notes =
            [
                .. answer.MethodNotes,
                answer.Verdict,
                answer.Seed is { } seed ? $"The seed is {seed}." : null,
            ];
            notes.OfType<string>().ToList().ForEach(terminal.Note);
        }
        else
        {
            new AnswerPrinter(terminal).Print(answer, name);
        }

        // The figure and the report share their panels, whose smooth curves take work.
        var draft = new Lazy<PageDraft>(() => Report.Draft(answer, terminal.CommandLine, parsed.GetValue(title)));
        if (parsed.GetValue(report) is { } page)
        {
            draft.Value.Save(page);
        }

        if (parsed.GetValue(plot) is { } figure && (answer.Results.Count > 0 || !answer.Interrupted))
        {
            draft.Value.SaveFigure(figure);
        }

        if (name != wanted && !answer.Interrupted)
        {
            throw AnswerTables.NoSuchTable(wanted!, known);
        }
    }
}
