using Eigen.Exact;

namespace Eigen.Tests;

public sealed class WriteTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("a.mtx", "%%MatrixMarket matrix array real general\n2 2\n0.125\n3\n-2.5\n1e-30\n")]
    [InlineData("a.csv", "0.125,-2.5\n3,1e-30\n")]
    [InlineData("a.TSV", "0.125\t-2.5\n3\t1e-30\n")]
    public void FractionsThatEndAreWrittenAsDecimals(string name, string expected)
    {
        MatrixFile.Write(_folder[name], MatrixFile.Parse<Rational>("[1/8 -5/2; 3 1e-30]"));
        Assert.Equal(expected, File.ReadAllText(_folder[name]));
    }

    [Fact]
    public void NpyIsByteForByteWhatNumPyWrites()
    {
        MatrixFile.Write(_folder["a.npy"], Matrix.FromRows<float>([1, -2, 3], [4, 5, -6]));
        Assert.Equal(File.ReadAllBytes(TestData.Case("npy/columns.npy")), File.ReadAllBytes(_folder["a.npy"]));
    }

    [Fact]
    public void SparseStaysSparseThroughGzip()
    {
        var a = SparseMatrix.FromTriplets<Complex>(100_000, 100_000, [(5, 99_999, new(0.1, -2))]);
        MatrixFile.Write(_folder["a.mtx.gz"], a);
        Assert.Equal(a.Triplets(), MatrixFile.ReadSparse<Complex>(_folder["a.mtx.gz"]).Triplets());
    }

    [Theory]
    [InlineData("a.mtx")]
    [InlineData("a.npy")]
    [InlineData("a.mtx.gz")]
    public void AFailedWriteSaysWhyAndLeavesTheFile(string name)
    {
        string path = _folder.Write(name, "before");
        Assert.Contains("1/3",
            Assert.Throws<NotSupportedException>(() => MatrixFile.Write(path, MatrixFile.Parse<Rational>("[1 1/3]"))).Message);
        Assert.Equal("before", File.ReadAllText(path));
        Assert.Equal([name], _folder.Names);
    }

    [Fact]
    public void AFileNamedAsMatrixMarketNeedsItsBanner() => Assert.StartsWith(
        "Line 1: the banner",
        Assert.Throws<FormatException>(() => MatrixFile.Read<double>(_folder.Write("a.mtx", "2 2 2\n1 1 5\n2 2 7"))).Message);

    public void Dispose() => _folder.Dispose();
}
