using System.Text;
using System.Text.RegularExpressions;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace HetPair.Networks.Formats.Input;

/// <summary>
/// Turns a Parquet file into tab-separated text under a header. Lists and nested columns are left out.
/// </summary>
internal static class ParquetTable
{
    private const int BytesPerCell = 8;

    public static ArraySegment<byte> ToText(ArraySegment<byte> bytes, string name) =>
        Task.Run(() => Read(bytes, name)).GetAwaiter().GetResult();

    private static async Task<ArraySegment<byte>> Read(ArraySegment<byte> bytes, string name)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(Bytes.Open(bytes));

        // pandas stores the labels of its rows last.
        string index = Regex
            .Match(reader.CustomMetadata.GetValueOrDefault("pandas") ?? "", """index_columns":\s*\[([^{\]]*)\]""")
            .Groups[1]
            .Value;
        DataField[] fields =
        [
            .. reader
                .Schema.Fields.OfType<DataField>()
                .Where(field => !field.IsArray)
                .OrderBy(field => !index.Contains($"\"{field.Name}\"", StringComparison.Ordinal)),
        ];
        long cells = checked(reader.RowGroups.Sum(group => Math.Abs(group.RowCount)) * fields.Length);
        if (cells > Limits.SheetCells)
        {
            throw Workbook.TooManyCells(name);
        }

        Bytes.RequireMemory(cells * BytesPerCell, name);
        var content = new MemoryStream();
        await using (var text = new StreamWriter(content, new UTF8Encoding(false), 1 << 16, leaveOpen: true))
        {
            IEnumerable<string> names = fields.Select(field =>
                field.Name.StartsWith("__index_level_", StringComparison.Ordinal) ? "" : field.Name
            );
            text.Write(string.Join('\t', names.Select(Workbook.Quoted)) + '\n');
            for (int group = 0; group < reader.RowGroupCount; group++)
            {
                using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
                await WriteRows(rows, fields, text, name);
            }
        }

        return new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length);
    }

    private static async Task WriteRows(ParquetRowGroupReader rows, DataField[] fields, StreamWriter text, string name)
    {
        var columns = new List<IEnumerator<string>>();
        foreach (DataField field in fields)
        {
            using RawColumnData raw = await rows.ReadRawColumnDataBaseAsync(field);
            columns.Add(Cells(raw, field, (int)rows.RowCount).GetEnumerator());
        }

        for (long row = 0; row < rows.RowCount && fields.Length > 0; row++)
        {
            for (int column = 0; column < columns.Count; column++)
            {
                text.Write(columns[column].MoveNext() ? columns[column].Current : throw new InvalidDataException());
                text.Write(column + 1 < columns.Count ? '\t' : '\n');
            }

            if (text.BaseStream.Position > Limits.Bytes)
            {
                throw Bytes.TooLarge(name);
            }
        }
    }

    // Text that starts like a comment is quoted, so that its row is not skipped.
    private static string Cell(object value) =>
        value is string text && text is ['#' or '%' or '/' or '`' or '{' or '(', ..]
            ? Workbook.Quoted(text)
            : Workbook.Cell(value);

    // Each type is named, so that no code is made at run time.
    private static IEnumerable<string> Cells(RawColumnData raw, DataField field, int count)
    {
        IEnumerable<string> Of<T>(RawColumnData<T> column, Func<T, object>? convert = null)
            where T : struct
        {
            T[] values = column.Values.ToArray();
            int[]? present = field.MaxDefinitionLevel > 0 ? column.DefinitionLevels.ToArray() : null;
            int next = 0;
            return Enumerable
                .Range(0, count)
                .Select(row =>
                    present?[row] == 0 ? "" : Cell(convert is null ? values[next++] : convert(values[next++]))
                );
        }

        return raw switch
        {
            RawColumnData<ReadOnlyMemory<char>> column => Of(column, characters => characters.ToString()),
            RawColumnData<ReadOnlyMemory<byte>> column => Of(column, bytes =>
                System.Text.Unicode.Utf8.IsValid(bytes.Span) && !bytes.Span.Contains((byte)0)
                    ? Encoding.UTF8.GetString(bytes.Span)
                    : Convert.ToHexString(bytes.Span)
            ),
            RawColumnData<long> column => Of(column),
            RawColumnData<int> column => Of(column),
            RawColumnData<short> column => Of(column),
            RawColumnData<sbyte> column => Of(column),
            RawColumnData<ulong> column => Of(column),
            RawColumnData<uint> column => Of(column),
            RawColumnData<ushort> column => Of(column),
            RawColumnData<byte> column => Of(column),
            RawColumnData<double> column => Of(column),
            RawColumnData<float> column => Of(column),
            RawColumnData<decimal> column => Of(column),
            RawColumnData<bool> column => Of(column),
            RawColumnData<DateTime> column => Of(column),
            RawColumnData<Guid> column => Of(column),
            _ => Enumerable.Repeat("", count),
        };
    }
}
