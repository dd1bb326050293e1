using HetPair.Analysis.Charts;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Charts;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Studies;
using HetPair.Text;

namespace HetPair.Figures;

/// <summary>
/// A study at a glance: its main result against its first varying number, with a panel for each other setting.
/// </summary>
internal static class StudyFigure
{
    private const int MostPanels = 9;

    /// <summary>Returns whether there was anything to draw.</summary>
    public static bool Save(Study study, List<OrderedDictionary<string, object?>> rows, string path)
    {
        Chart[] crossing = [.. CumulantCrossing(rows)];
        Quantity main = crossing.Length > 0 ? Quantity.AbsoluteMagnetization : study.Tasks[0].Headline;
        string y = main.Name;
        if (!rows.Any(row => row.GetValueOrDefault(y) is double))
        {
            return false;
        }

        string[] settings =
        [
            .. study
                .File.Parameters.Select(axis => axis.Name)
                .Concat(study.File.Options.Where(option => option.Value.Length > 1).Select(option => option.Key))
                .Where(name => name != "method")
                .Select(Study.ColumnOf)
                .Prepend(Quantity.Parameter.Name)
                .Prepend(Quantity.Time.Name)
                .Where(name => rows.Select(row => row.GetValueOrDefault(name)).OfType<object>().Distinct().Count() > 1),
        ];
        string? x = settings.FirstOrDefault(name => rows.All(row => !double.IsNaN(Number(row, name))));
        string[] networks = [.. rows.Select(row => (string)row["network"]!).Distinct()];

        // Along x a spec changes, so its pattern names the panel. Each file has its own.
        Dictionary<string, string> families = study
            .Tasks.DistinctBy(task => task.Network)
            .ToDictionary(
                task => task.Network,
                task => NetworkSpec.IsSpec(task.Network) || task.Pattern.Contains('{') ? task.Pattern : task.Network
            );
        bool byNetwork = x is not null && families.Values.Distinct().Count() > 1;
        double X(OrderedDictionary<string, object?> row) =>
            x is null ? Array.IndexOf(networks, row["network"]) : Number(row, x);
        string Panel(OrderedDictionary<string, object?> row) =>
            string.Join(
                ", ",
                settings
                    .Where(name => name != x && row.GetValueOrDefault(name) is not null)
                    .Select(name => $"{name} = {row.GetValueOrDefault(name)}")
                    .Concat(byNetwork ? [families[(string)row["network"]!]] : [])
            );
        Chart[] panels =
        [
            .. rows.Where(row => row.GetValueOrDefault(y) is double)
                .GroupBy(Panel)
                .Take(MostPanels)
                .Select(panel => new Chart(
                    Markup.Literal(panel.Key),
                    x is null
                        ? new Scale("network") { Categories = [.. networks.Select(Markup.Literal)] }
                        : Axis(x, panel.Select(X)),
                    Axis(main.Label, panel.Select(row => Number(row, y))),
                    [
                        .. panel
                            .GroupBy(row =>
                                (
                                    Method: Names.Parse<Method>((string)row["method"]!, "method"),
                                    Branch: row.GetValueOrDefault("branch")
                                )
                            )
                            .Select(series =>
                                MethodTraces.Of(
                                    series.Key.Method,
                                    series.GroupBy(X).OrderBy(point => point.Key).Select(point => Mean(point, y))
                                )
                            )
                            .GroupBy(trace => trace.Label)
                            .SelectMany(branches =>
                                branches.Select((trace, at) => at == 0 ? trace : trace with { Label = "" })
                            )
                            .Select(trace => x is null ? trace with { Mark = Mark.Points } : trace),
                    ]
                )),
        ];
        ChartFile.Save([.. crossing, .. panels.Take(MostPanels - crossing.Length)], path);
        return true;
    }

    // The Binder cumulants of scans cross at the critical point, so all networks share one panel.
    private static IEnumerable<Chart> CumulantCrossing(List<OrderedDictionary<string, object?>> rows)
    {
        (string x, string y) = (Quantity.Parameter.Name, Quantity.BinderCumulant.Name);
        OrderedDictionary<string, object?>[] measured =
        [
            .. rows.Where(row => row.GetValueOrDefault(y) is double && Number(row, Quantity.Branch.Name) == 1),
        ];
        if (measured.Length == 0)
        {
            yield break;
        }

        string[] colours = [.. MethodDeclaration.All.Select(method => method.Colour).Distinct()];
        bool modelsDiffer = measured.DistinctBy(row => row[Quantity.Model.Name]).Count() > 1;
        Trace[] traces =
        [
            .. measured
                .GroupBy(row => modelsDiffer ? $"{row["network"]}, {row[Quantity.Model.Name]}" : $"{row["network"]}")
                .Select(
                    (curve, at) =>
                        new Trace(
                            Markup.Literal(curve.Key),
                            Mark.Band,
                            colours[at % colours.Length],
                            [
                                .. curve
                                    .GroupBy(row => Number(row, x))
                                    .OrderBy(point => point.Key)
                                    .Select(point => Mean(point, y)),
                            ]
                        )
                ),
        ];
        yield return new Chart(
            "Binder cumulants",
            new(Markup.Literal($"{measured[0][Quantity.Over.Name]}")),
            new(Quantity.BinderCumulant.Label),
            traces
        );
    }

    private static Scale Axis(string name, IEnumerable<double> values) =>
        new(Markup.Literal(name.Replace('_', ' ')), IsLog: values.Min() > 0 && values.Max() > 8 * values.Min());

    private static double Number(OrderedDictionary<string, object?> row, string name) =>
        row.GetValueOrDefault(name) switch
        {
            double number => number,
            string text when Numbers.TryParse(text, out double number) => number,
            _ => double.NaN,
        };

    private static Datum Mean(IGrouping<double, OrderedDictionary<string, object?>> rows, string y)
    {
        var mean = default(RunningMean);
        foreach (OrderedDictionary<string, object?> row in rows)
        {
            mean.Add(Number(row, y));
        }

        return new Datum(
            rows.Key,
            mean.Mean,
            mean.Count > 1 ? mean.Estimate.Error : rows.First().GetValueOrDefault(y + "_error") as double? ?? 0
        );
    }
}
