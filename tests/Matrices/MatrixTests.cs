using Eigen.Exact;

namespace Eigen.Tests;

public sealed class MatrixTests
{
    private static readonly Matrix<int> A = Matrix.FromRows<int>([1, -2, 3], [4, 5, -6]);

    [Fact]
    public void EntriesLieColumnByColumnAndViewsShareThem()
    {
        Matrix<int> a = A.Clone();
        a[.., 1..][1, 0] = 50;

        Assert.Equal([1, 4, -2, 50, 3, -6], a.AsSpan().ToArray());
        Assert.Equal(5, A[1, 1]);
        Assert.Throws<ArgumentOutOfRangeException>(() => a[..1, ..][1, 0]);
    }

    [Fact]
    public void IntegersAddAndMultiplyButDoNotDivide()
    {
        Assert.Equal(Matrix.FromRows<int>([14, -24], [-24, 77]), A * A.Transpose());
        Assert.Equal(2 * A, A + A);
        Assert.Equal([2, 3], A * [1, 1, 1]);
        Assert.Contains("Rational", Assert.Throws<NotSupportedException>(() => A / 2).Message);
        Assert.Throws<ArgumentException>(() => A * A);
    }

    [Fact]
    public void NormsHaveTheirValuesAtAnyScale()
    {
        Assert.Equal((9, 15, 6), (A.OneNorm(), A.InfinityNorm(), A.MaxNorm()));
        Assert.Equal(Math.Sqrt(91), (1e300 * A.To<double>()).FrobeniusNorm() / 1e300, 1e-14);
        Assert.Equal(5e-20m, Matrix.FromRows<decimal>([3e-20m, 4e-20m]).FrobeniusNorm());
        Assert.Equal(Math.Sqrt((91 + Math.Sqrt(63 * 63 + 4 * 24 * 24)) / 2), A.To<double>().TwoNorm(), 1e-14);
    }

    [Fact]
    public void TextAlignsTheColumns() => Assert.Equal("2×3 int\n1  -2   3\n4   5  -6", A.ToString().ReplaceLineEndings("\n"));

    [Fact]
    public void SizesAndConversionsAreChecked()
    {
        Assert.Throws<LimitExceededException>(() => new Matrix<double>(1_000_000, 1_000_000));
        Assert.Contains("Row 1", Assert.Throws<ArgumentException>(() => Matrix.FromRows<int>([1, 2], [3])).Message);
        Assert.Contains(
            "[0, 1]", Assert.Throws<OverflowException>(() => Matrix.FromRows<double>([1, 1e30]).To<decimal>()).Message);
    }

    [Fact]
    public void HilbertsMatrixHasItsKnownDeterminantAndInverse()
    {
        Matrix<Rational> hilbert = Gallery.Hilbert<Rational>(4);

        Assert.Equal((Rational)1 / 6048000, hilbert.LU().Determinant());
        Assert.Equal([16, -120, 240, -140], hilbert.Inverse().Row(0));
        Assert.Equal(15513.7387, hilbert.To<double>().ConditionNumber(), 1e-3);
        Assert.Throws<SingularMatrixException>(() => Matrix.FromRows<double>([1, 2], [2, 4]).Inverse());
    }

    [Fact]
    public void ATridiagonalMatrixPrintsItsShape() =>
        Assert.Equal("2×2 tridiagonal double", new Tridiagonal<double>([1], [2, 3], [4]).ToString());
}
