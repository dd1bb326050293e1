using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace HetPair.Tests.Networks.Formats;

/// <summary>Makes compressed files, archives and workbooks.</summary>
internal static class Packed
{
    private const string Links = "1 2\n1 3\n2 3\n3 4\n";

    /// <summary><see cref="Samples.Digits"/> in every container. The compressed files each join two streams.</summary>
    public static Dictionary<string, byte[]> All { get; } =
        new()
        {
            ["bz2"] = Convert.FromBase64String(
                "QlpoOTFBWSZTWVtgS54AAAJYAAAQQAA4ACAAISmm0GaBUomF3JFOFCQW2BLngEJaaDkxQVkmU1knf3UbAAACWAAAEEAAHAAg"
                    + "ACIejQZoFSoYXckU4UJAnf3UbA=="
            ),
            ["xz"] = Convert.FromBase64String(
                "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHMSAyCjEgMwoAoEbkCzwXcBgAASAIuxnZux+2830BAAAAAARZWv03elhaAAAE"
                    + "5ta0RgIAIQEWAAAAdC/lowEABzIgMwozIDQKAD1UFOPQBHSDAAEgCLsZ2bsftvN9AQAAAAAEWVo="
            ),
            ["zst"] = Convert.FromBase64String("KLUv/QRYQQAAMSAyCjEgMwoz4oUZKLUv/QRYQQAAMiAzCjMgNApTdroX"),
            ["gz"] = [.. Gzip("1 2\n1 3\n"u8), .. Gzip("2 3\n3 4\n"u8)],
            ["zip"] = Zip(
                ("net/README", "Two words"),
                ("nodes.csv", "# index, name\n1,a\n"),
                ("__MACOSX/._x", "1 2"),
                ("net/x.txt", Links)
            ),
            ["tar.gz"] = Gzip(
                Tar(
                    ("x/meta.x", "name: x\n"),
                    ("x/people.csv", "id,age\n1,30\n2,40\n"),
                    ("x/out.x", "% sym unweighted\n" + Links)
                )
            ),
            ["xlsx"] = Workbook(
                ("People", "Id,Label\n1,a\n2,b"),
                ("Ties", "Our survey\n\n,Target,Source\n,1,2\n,1,3\n,2,3\n,3,4")
            ),
        };

    public static byte[] Gzip(ReadOnlySpan<byte> content)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in members)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(30);
                using Stream member = entry.Open();
                member.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Tar(params (string Name, string Text)[] members)
    {
        var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
        {
            foreach ((string name, string text) in members)
            {
                tar.WriteEntry(
                    new UstarTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)),
                        ModificationTime = DateTimeOffset.UnixEpoch,
                    }
                );
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Workbook(params (string Name, string Csv)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            text.Length == 0 ? "<c/>"
            : text[0] == '#' ? $"<c t='e'><v>{text}</v></c>"
            : char.IsDigit(text[0]) ? $"<c><v>{text}</v></c>"
            : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Sheet(string csv) =>
            string.Concat(
                csv.Split('\n')
                    .Select(row =>
                        row.StartsWith('<') ? row : $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"
                    )
            );

        string list = string.Concat(
            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")
        );
        string paths = string.Concat(
            sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='s{i}.xml'/>")
        );
        return Zip([
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships "
                    + $"xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{paths}</Relationships>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    ($"xl/s{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{Sheet(sheet.Csv)}</sheetData></worksheet>")
            ),
        ]);
    }
}
