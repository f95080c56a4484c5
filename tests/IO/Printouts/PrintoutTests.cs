using Eigen.Exact;

namespace Eigen.Tests;

public sealed class PrintoutTests
{
    [Theory]
    [InlineData(
        "A =\n  1.0e-03 *\n  Column 1\n  1.5 + 2.0i\n  0.0 - 1.0i\n  Column 2\n  3.0\n  4.0", "[.0015+.002i .003; -.001i .004]")]
    [InlineData("10⁻² ×\n1 2\n3 4", "[.01 .02; .03 .04]")]
    [InlineData("S =\n   1.0e+03 *\n   (2,1)   1.5\n   (1,2)   2.0", "[0 2000; 1500 0]")]
    [InlineData("S =\n  3×3 sparse double matrix (1 nonzero)\n   (2,1)   5", "[0 0 0; 5 0 0; 0 0 0]")]
    [InlineData("  (1, 1)\t(1+2j)", "[0 0; 0 1+2i]")]
    [InlineData("2×2 SparseMatrixCSC{Int64,Int64} with 1 stored entry:\n  [2, 1]  =  5", "[0 0; 5 0]")]
    [InlineData("2×2 SparseMatrixCSC{Int64, Int64} with 2 stored entries:\n ⋅  1\n 5  ⋅", "[0 1; 5 0]")]
    [InlineData("2 x 2 sparse Matrix of class \"dgCMatrix\"\n   \n[1,] . 1\n[2,] 5 .", "[0 1; 5 0]")]
    [InlineData("       a\nrow 1  1\nrow 2  3\n       b\nrow 1  2\nrow 2  4", "[1 2; 3 4]")]
    [InlineData("(1,2) (3,-4)\n(5.5,0) (0,1E1)", "[1+2i 3-4i; 5.5 10i]")]
    public void PrintoutsGiveTheirMatrix(string text, string expected) =>
        Assert.Equal(MatrixFile.Parse<ComplexNumber<Rational>>(expected), MatrixFile.Parse<ComplexNumber<Rational>>(text));

    [Theory]
    [InlineData("103 ×\n1 2\n3 4", "no power of ten")]
    [InlineData("1 2\n1.0e+03 *\n3 4", "Line 2: a common factor stands among the rows")]
    [InlineData("Columns 3 through 4\n1 2\n3 4", "starts with column 1 is missing")]
    [InlineData("Column 1\n1\n2\nColumn 2\n3", "Line 5: this block of columns has 1 rows")]
    [InlineData("3×3 Matrix{Int64}:\n 1 2\n 3 4", "announces 3×3 entries, but has 2×2")]
    [InlineData("9×9 Matrix{Int64}:\n 1 … 2\n ⋮ ⋱ ⋮\n 3 … 4", "left out")]
    [InlineData("  (0, 0)\t1\n  :\t:\n  (9, 9)\t1", "left out")]
    [InlineData("Compressed Column Sparse (rows = 3, cols = 3, nnz = 2 [22%])\n  (3, 1) -> 2", "announces 2 entries")]
    [InlineData("2 x 2 sparse Matrix of class \"dsCMatrix\", with 1 entries\n  i j x\n1 1 2 5", "writeMM")]
    [InlineData("    a\nx  1\ny  3\n    b\nx  2\nz  4", "Line 6: the blocks")]
    [InlineData("a =\n 1 2\n 3 4\nb =\n 5 6\n 7 8", "MatrixFileOptions.Variable")]
    public void AnIncompletePrintoutIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text)).Message);

    [Fact]
    public void AnErrorInAChosenVariableHasItsLineInTheFile() => Assert.StartsWith(
        "Line 6, column 2",
        Assert.Throws<FormatException>(() => MatrixFile.Parse<double>("a =\n 1\n\nb =\n 5 6\n 7 x", new() { Variable = "b" }))
            .Message);
}
