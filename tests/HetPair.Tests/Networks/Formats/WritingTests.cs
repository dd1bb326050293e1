using System.Diagnostics;
using System.Text;
using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class WritingTests
{
    private static readonly Network Link = Network.FromLinks([(1, 2)]);

    [Theory]
    [InlineData("net.metis")]
    [InlineData("net.LGL")]
    [InlineData("net.gv.gz")]
    [InlineData("net.npz")]
    public void A_name_that_promises_another_format_is_refused(string name) =>
        Assert.Contains(".graphml", Assert.Throws<InputException>(() => Link.Write(new MemoryStream(), name)).Message);

    [Fact]
    public void Labels_that_look_like_formulas_stay_text_and_are_read_back()
    {
        Network network = Network.FromLinks([("=1+1", "@a"), ("'=1+1", "-b"), ("-b", "-3"), ("'quoted", "+x")]);
        byte[] bytes = Written(network, "net.csv");
        Assert.DoesNotMatch("""(?m)(^|,)"?[-=@+][^3]""", Encoding.UTF8.GetString(bytes));
        Assert.Equal(Files.Describe(network), Files.Describe(Files.Read(bytes).Network));
    }

    [Theory]
    [InlineData("net.txt")]
    [InlineData("net.csv")]
    [InlineData("net.graphml")]
    public void Control_characters_in_labels_are_spelt_out(string name)
    {
        Network network = Network.FromLinks([("a\nb", "a\0"), ("a ", "a"), ("", "\uD800😀")]);
        Assert.Equal(
            @"(empty)-\uD800😀 a-a\u0020 a\u0000-a\u000Ab",
            Files.Describe(Files.Read(Written(network, name)).Network)
        );
    }

    [Fact]
    public void A_file_keeps_its_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        using var scratch = new Scratch();
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        string path = scratch.Write("net.txt", "old text that is longer");
        File.SetUnixFileMode(path, Mode);
        Link.Write(path);
        Assert.Equal((Mode, "1 2\n"), (File.GetUnixFileMode(path), File.ReadAllText(path)));
    }

    [Fact]
    public async Task A_pipe_is_written_into_and_not_replaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no mkfifo.");
        using var scratch = new Scratch();
        string path = scratch.PathOf("pipe");
        await Process.Start("mkfifo", [path]).WaitForExitAsync(Token);
        Task<string> reader = Task.Run(() => File.ReadAllText(path), Token);
        Link.Write(path);
        Assert.Equal(0, new FileInfo(path).Length);
        Assert.Equal("1 2\n", await reader);
    }

    private static byte[] Written(Network network, string name)
    {
        var bytes = new MemoryStream();
        network.Write(bytes, name);
        return bytes.ToArray();
    }
}
