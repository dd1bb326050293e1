using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// Matrix Market, sparse or dense. A rectangular matrix is a bipartite network, and a zero is no link.
/// </summary>
internal sealed class MatrixMarketFormat : IFormat
{
    public string Name => "matrix-market";

    public bool Recognises(Document document) => document.HeadMatches(@"\A%+[ \t]*Matrix[ \t]?Market[ \t]+matrix");

    public void Read(Document document, Reading reading)
    {
        string[] banner = Recognises(document)
            ? document.Head.Split('\r', '\n')[0].ToLowerInvariant().Split(' ', '\t')
            : [];
        bool dense = banner.Contains("array"),
            complex = banner.Contains("complex"),
            skew = banner.Contains("skew-symmetric");
        bool triangle = skew || banner.Contains("symmetric") || banner.Contains("hermitian");
        var rows = new Rows(document);
        if (!rows.Next() || rows.Count != (dense ? 2 : 3))
        {
            throw rows.Error(
                $"Matrix Market needs the size line 'rows columns{(dense ? "" : " entries")}' here. "
                    + "Add it, or give --format edge-list."
            );
        }

        int height = reading.DeclaredNodes(rows.Whole(0, "the number of rows"), rows.Line);
        int width = reading.DeclaredNodes(rows.Whole(1, "the number of columns"), rows.Line);
        long declared =
            !dense ? rows.Whole(2, "the number of entries")
            : triangle ? (long)height * (height + (skew ? -1 : 1)) / 2
            : (long)height * width;
        int shift = reading.NumberMatrix(height, width, bipartite: height != width, rows.Line);
        reading.Links.ListsBothEnds &= !triangle && banner.Length > 0;
        reading.Direction = triangle ? Direction.BothWays : reading.Direction;
        reading.Expect(dense ? 0 : Math.Min(declared, document.Content.Count / 4));
        long found = 0;
        int firstValue = dense ? 0 : 2;
        bool valued = dense || complex;
        for (int row = skew ? 1 : 0, column = 0; rows.Next(); found++)
        {
            if (!dense)
            {
                (row, column) = (
                    (int)rows.Whole(0, "the row", 1, height) - 1,
                    (int)rows.Whole(1, "the column", 1, width) - 1
                );
            }

            // Banners are often wrong about this, so the entries decide.
            valued |= rows.Count > firstValue;
            double? value = valued ? rows.Real(firstValue) : null;
            value = complex ? double.Hypot(value!.Value, rows.Real(firstValue + 1)) : value;
            if (value != 0 && found < declared)
            {
                reading.Link(row, shift + column, value, rows.Line);
            }

            // A dense matrix runs down its columns.
            if (dense && ++row == height)
            {
                column++;
                row = triangle ? column + (skew ? 1 : 0) : 0;
            }
        }

        reading.RequireCount(declared, found, "entries");
    }
}
