using System.Globalization;
using System.Text;
using ExcelDataReader;
using HetPair.Text;

namespace HetPair.Networks.Formats.Input;

/// <summary>Turns the sheets of an Excel workbook into tab-separated text, a row to a line.</summary>
internal static class Workbook
{
    /// <summary>The opening of an old-style .xls file.</summary>
    public static ReadOnlySpan<byte> BinarySignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static List<Member> Sheets(ArraySegment<byte> bytes, string name)
    {
        // The settings' constructor already needs the code pages.
        Encoding western = TextDecoding.Western;
        var settings = new ExcelReaderConfiguration { FallbackEncoding = western };
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(Bytes.Open(bytes), settings);
        var sheets = new List<Member>();
        do
        {
            if ((long)reader.RowCount * reader.FieldCount > Limits.SheetCells)
            {
                throw TooManyCells(name);
            }

            var text = new StringBuilder();
            while (reader.Read())
            {
                string row = string.Join(
                    '\t',
                    Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(column => Error(reader.GetCellError(column)) ?? Cell(reader.GetValue(column)))
                );
                text.Append(row.AsSpan().Trim('\t').IsEmpty ? "" : row).Append('\n');
                if (text.Length > Limits.Bytes / 4)
                {
                    throw Bytes.TooLarge(name);
                }
            }

            sheets.Add(new Member(reader.Name ?? "", Encoding.UTF8.GetBytes(text.ToString()), IsSheet: true));
        } while (reader.NextResult());
        return sheets;
    }

    public static InputException TooManyCells(string name) =>
        new(
            $"'{name}' has a table that spans more than the limit of {Numbers.Count(Limits.SheetCells)} cells. "
                + "Remove stray cells and other columns, or save it as CSV."
        );

    public static string Quoted(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    /// <summary>A value as it would stand in tab-separated text.</summary>
    public static string Cell(object? value) =>
        value switch
        {
            double number when double.IsInteger(number) => number.ToString("F0", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            bool truth => truth ? "1" : "0",
            string text when text.AsSpan().ContainsAny("\t\r\n\"") => Quoted(text),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string? Error(CellError? error) =>
        error switch
        {
            null => null,
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };
}
