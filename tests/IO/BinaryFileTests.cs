using System.IO.Compression;
using System.Text;
using Eigen.Exact;

namespace Eigen.Tests;

public sealed class BinaryFileTests
{
    // The files in Data/npy were saved by NumPy.
    private static readonly Matrix<Rational> Saved = Matrix.FromRows<Rational>([1, -2, 3], [4, 5, -6]);

    [Theory]
    [InlineData("rows")]
    [InlineData("columns")]
    [InlineData("half")]
    [InlineData("big-endian")]
    [InlineData("bytes")]
    public void NumPyArrays(string name) => Assert.Equal(Saved, MatrixFile.Read<Rational>(TestData.Case($"npy/{name}.npy")));

    [Fact]
    public void ComplexNumPyArray()
    {
        var file = MatrixFile.Open(TestData.Case("npy/complex.npy"));
        Assert.Equal(Saved.To<Complex>().Map(x => x * new Complex(1, 2)), file.ToMatrix<Complex>());
        Assert.StartsWith(
            "Row 1, column 1: the entry has the imaginary part", Assert.Throws<FormatException>(file.ToMatrix<double>).Message);
    }

    [Fact]
    public void AShapeIsCheckedAgainstTheLength()
    {
        string text = File.ReadAllText(TestData.Case("npy/rows.npy"), Encoding.Latin1);
        byte[] claim =
            Encoding.Latin1.GetBytes(text.Replace("(2, 3), }         ", "(1000000000, 3), }", StringComparison.Ordinal));
        Assert.Contains("needs 24000000000 bytes, but the file has 48", Refusal(claim));
    }

    [Fact]
    public void GzipIsReadOnlyIfWhole()
    {
        byte[] packed = Gzip("1 -2 3\n4 5 -6\n"u8);
        Assert.Equal(Saved, MatrixFile.Read<Rational>(new MemoryStream(packed)));
        Assert.Equal(4, MatrixFile.Read<Rational>(new MemoryStream([.. packed, .. packed])).Rows);
        Assert.All(
            Enumerable.Range(2, packed.Length - 2), length => Assert.Contains("damaged or cut short", Refusal(packed[..length])));
    }

    [Fact]
    public void GzipThatExpandsTooFarIsRefusedInLittleMemory()
    {
        byte[] member = Gzip(Encoding.ASCII.GetBytes(new string('\n', 1 << 22)));
        byte[] packed = [.. Enumerable.Repeat(member, 100).SelectMany(bytes => bytes)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("Limits.ExpandedBytes", Refusal(packed));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Fact]
    public void ASparseFileIsNeverDense()
    {
        byte[] text =
            "%%MatrixMarket matrix coordinate real skew-symmetric\n100000 100000 2\n100000 1 1.5\n100000 1 1"u8.ToArray();
        Assert.Equal([(0, 99_999, -2.5), (99_999, 0, 2.5)], MatrixFile.ReadSparse<double>(new MemoryStream(text)).Triplets());
    }

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<FormatException>(() => MatrixFile.Read<double>(new MemoryStream(bytes))).Message;

    private static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
