using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using HetPair.Networks;

namespace HetPair.Benchmarks;

/// <summary>Loads edge lists of random links in random order, beside igraph's <c>Read_Ncol</c>.</summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    public string Name => "reading";

    public void Run(string scratch)
    {
        Console.WriteLine(
            "| links | Network.Read (s) | ns a link | whole tool (s) | its peak (MB) | igraph (s) | "
                + "its peak (MB) | ratio |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (int links in (int[])[1_000_000, 10_000_000])
        {
            string path = Path.Combine(scratch, "links.txt");
            Write(path, links);
            int nodes = 0;
            double seconds = Timing.MedianSeconds(3, () => nodes = Network.Read(path).NodeCount);
            ProcessCost tool = Timing.Tool("predict", path, "--method", "hmf");
            ProcessCost peer = Timing.Peer("igraph_read.py", path);
            double[] printed =
            [
                .. peer.Output.Split(' ').Select(value => double.Parse(value, CultureInfo.InvariantCulture)),
            ];
            if (printed[1] != nodes)
            {
                throw new InvalidOperationException($"igraph found {printed[1]} nodes, and HetPair {nodes}.");
            }

            Console.WriteLine(
                $"| {links:N0} | {seconds:F2} | {seconds * 1e9 / links:F0} | {tool.Seconds:F2} | "
                    + $"{tool.PeakMegabytes:F0} "
                    + $"| {printed[0]:F2} | {peer.PeakMegabytes:F0} | {printed[0] / seconds:F1} |"
            );
        }

        string arrays = Path.Combine(scratch, "links.npz");
        WriteArrays(arrays, 10_000_000);
        Console.WriteLine($"\n10,000,000 links as .npz: {Timing.MedianSeconds(3, () => Network.Read(arrays)):F2} s");
    }

    private static void WriteArrays(string path, int links)
    {
        var random = new Random(1);
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, int[] values)
        {
            string header = $"{{'descr': '<i4', 'fortran_order': False, 'shape': ({values.Length},)}}\n";
            using Stream array = zip.CreateEntry(name + ".npy", CompressionLevel.NoCompression).Open();
            array.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
            array.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        Add("source", [.. Enumerable.Range(0, links).Select(_ => random.Next(links / 10))]);
        Add("target", [.. Enumerable.Range(0, links).Select(_ => random.Next(links / 10))]);
        Add("nodes", [links / 10]);
    }

    // The mean degree is 20.
    private static void Write(string path, int links)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        for (int link = 0; link < links; link++)
        {
            file.Write($"{random.Next(links / 10)} {random.Next(links / 10)}\n");
        }
    }
}
