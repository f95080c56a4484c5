using Eigen.Exact;

namespace Eigen.Tests;

public sealed class LiteralTests
{
    [Theory]
    [InlineData("[[Fraction(1, 2), Decimal('0.25')], [np.int64(-3), mpf('4.0')]]", "1/2,1/4\n-3,4")]
    [InlineData("Matrix([\n[1/2 + 3*I/4, -I/2],\n[2*I, 1]])", "1/2+3/4i,-1/2i\n2i,1")]
    [InlineData("Out[3]= {{1/2 + (3 I)/4, 1.5`20*^2}, {2 I, -1}} // MatrixForm", "1/2+3/4i,150\n2i,-1")]
    [InlineData("A =\n\n[ 1, 2]\n[ 3, 4]", "1,2\n3,4")]
    [InlineData("[0 100%\n50% 50%] % shares", "0,1\n1/2,1/2")]
    [InlineData("[1 2% first row\n3 4]", "1,2\n3,4")]
    [InlineData("[1,2 3; 4 5 6; 7 8 9]", "1,2,3\n4,5,6\n7,8,9")]
    [InlineData(
        @"\left[\begin{matrix}1 + 2 i & - \frac{7}{2}\\- i & \frac{41}{4} - 4 i\end{matrix}\right]", "1+2i,-7/2\n-1i,41/4-4i")]
    [InlineData("$$\nA = \\begin{bmatrix} % note\n0{,}5 & 2 \\\\[2pt]\n3 & 4 \\\\\n\\end{bmatrix}.\n$$", "1/2,2\n3,4")]
    [InlineData(
        @"\left(\begin{array}{r|r} 1.5 \times 10^{-2} & \tfrac12 \\ \hline -3 & 5\% \\ \end{array}\right)", "0.015,1/2\n-3,0.05")]
    public void NotationsGiveThePlainMatrix(string text, string expected) =>
        Assert.Equal(MatrixFile.Parse<ComplexNumber<Rational>>(expected), MatrixFile.Parse<ComplexNumber<Rational>>(text));

    [Theory]
    [InlineData("[sqrt(2) 1; -sqrt(3)/2 1/sqrt(2)]")]
    [InlineData("√2,1\n-√3/2,√2/2")]
    [InlineData("{{Sqrt[2], 1}, {-Sqrt[3]/2, 1/Sqrt[2]}}")]
    [InlineData("np.array([[np.sqrt(2), 1], [-0.5 * np.sqrt(3), np.sqrt(1/2)]])")]
    [InlineData(@"\begin{pmatrix}\sqrt{2} & 1 \\ -\frac{\sqrt{3}}{2} & \frac{1}{\sqrt2}\end{pmatrix}")]
    public void RootsAreEntriesAndRoundOnce(string text)
    {
        Surd two = Surd.Sqrt(2);
        Matrix<Surd> expected = Matrix.FromRows([two, 1], [-Surd.Sqrt(3) / 2, two / 2]);
        Assert.Equal(expected, MatrixFile.Parse<Surd>(text));
        Assert.Equal(expected.To<double>(), MatrixFile.Parse<double>(text));
        Assert.Contains("Surd", Assert.Throws<FormatException>(() => MatrixFile.Parse<Rational>(text)).Message);
    }

    [Fact]
    public void SpacesAroundAnOperatorDoNotSplitAnEntry()
    {
        RationalFunction t = RationalFunction.Variable;
        Assert.Equal(
            Matrix.FromRows([t + 1, -t], [2 * t, 1 / (t - 1)]),
                MatrixFile.Parse<RationalFunction>("[t + 1 -t; 2 * t 1/(t - 1)]"));
    }

    [Theory]
    [InlineData("[x 1 2\ny 3 4]", "'x' is not a number")]
    [InlineData("[1 2; 3 4]\n[5 6; 7 8]", "follows the matrix")]
    [InlineData("K = [1 2; 3 4];\nM = [5 6; 7 8];", "'K', 'M'")]
    [InlineData("[1/2√3]", "is not a number")]
    [InlineData(@"\frac{1}{2}\begin{pmatrix}1 & 2\\3 & 4\end{pmatrix}", "stands before the matrix")]
    [InlineData(@"\begin{pmatrix}1 & 2\\3 & 4\end{pmatrix}^T", "'^T' follows the matrix")]
    [InlineData(@"\begin{pmatrix}1 & \cdots\\3 & 4\end{pmatrix}", "left out")]
    [InlineData(@"\begin{pmatrix}2\frac{1}{2}\end{pmatrix}", "is not a number")]
    public void WhatWouldBeAnotherMatrixIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => MatrixFile.Parse<double>(text)).Message);
}
