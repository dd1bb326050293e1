namespace HetPair.Studies;

/// <summary>A study's [figure] table. What is null is chosen to suit the study. It changes no result.</summary>
/// <param name="X">The setting or column on the horizontal axis.</param>
/// <param name="Y">The columns on the vertical axes, a panel each.</param>
/// <param name="Curves">The setting whose values share a panel, or <see cref="None"/>.</param>
/// <param name="Log">The logarithmic axes, as one of <see cref="LogChoices"/>.</param>
/// <param name="Title">The heading; empty for none.</param>
internal sealed record StudyFigureOptions(string? X, string[]? Y, string? Curves, string? Log, string? Title)
{
    public const string None = "none";

    public static readonly string[] Keys = ["x", "y", "curves", "log", "title"];
    public static readonly string[] LogChoices = ["x", "y", "xy", None];
}
