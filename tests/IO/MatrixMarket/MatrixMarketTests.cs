using System.Globalization;

namespace Eigen.Tests;

public sealed class MatrixMarketTests
{
    private const string Array = "%%MatrixMarket matrix array real general\n";

    public static TheoryData<string> Valid => TestData.PublicNames("format");

    public static TheoryData<string> Invalid => TestData.PublicNames("format/invalid");

    [PublicDataTheory]
    [MemberData(nameof(Valid))]
    public void PublicFilesReadAsTheirDenseForm(string name)
    {
        var file = MatrixFile.Open(TestData.Public($"format/{name}.mtx"));
        string[] dense = File.ReadAllLines(TestData.Public($"format/{name}.dense"));
        if (dense.Any(line => line.Contains("inf", StringComparison.Ordinal)))
        {
            Assert.Contains("'inf'", Assert.Throws<FormatException>(file.ToMatrix<double>).Message);
            return;
        }

        Complex[][] rows = [.. dense.Select(line => line.Split(' ').Select(x => double.Parse(x, CultureInfo.InvariantCulture))
            .Chunk(file.IsComplex ? 2 : 1).Select(parts => new Complex(parts[0], parts.ElementAtOrDefault(1))).ToArray())];
        Assert.Equal(Matrix.FromRows(rows), file.ToMatrix<Complex>());
    }

    [PublicDataTheory]
    [MemberData(nameof(Invalid))]
    public void InvalidPublicFilesAreRefusedWithTheirLine(string name) => Assert.Matches(
        @"^Line \d+: .+\.$",
        Assert.Throws<FormatException>(() => MatrixFile.Read<Complex>(TestData.Public($"format/invalid/{name}.mtx"))).Message);

    [Fact]
    public void TextGoesStraightIntoTheType() => Assert.Equal(
        Matrix.FromColumns([0.1234567890123456789012345678m, 0.3333333333333333333333333333m, -250m]),
        MatrixFile.Parse<decimal>(Array + "3 1\n0.1234567890123456789012345678\n1/3\n−2.5D+02"));

    [Theory]
    [InlineData(Array + "1 1\n1e40", "Line 3: '1e40' is too large for decimal.")]
    [InlineData(Array + "1 1\nNaN", "Line 3: the entry is 'NaN'; every entry must be a finite number.")]
    [InlineData(Array + "2 2\n1\n2\n3\n", "Line 5: the file ends after 3 of the 4 entries that line 2 announces.")]
    [InlineData(Array + "1000000000 1000000000\n1\n", "Line 3: the file ends after 1 of")]
    [InlineData(Array + "2 2\n1 2\n3 4\n", "Line 3: an entry of this file has 1 number, but '1 2' has 2.")]
    [InlineData(
        "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 1 1", "Line 2: A dense 1000000000×1000000000")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1",
        "Line 4: a file with a symmetry stores one triangle")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 7e28\n1 1 7e28", "Line 4: the sum of the entries")]
    [InlineData(
        "%%MatrixMarket matrix array complex general\n1 1\n1 2", "Line 3: the entry has the imaginary part '2', which decimal")]
    public void FaultsAreNamed(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<FormatException>(() => MatrixFile.Parse<decimal>(text)).Message);
}
