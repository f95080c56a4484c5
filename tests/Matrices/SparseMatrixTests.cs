using Eigen.Exact;

namespace Eigen.Tests;

public sealed class SparseMatrixTests
{
    private static readonly SparseMatrix<int> Wide =
        SparseMatrix.FromTriplets(2, 3, [(1, 2, 5), (0, 1, 2), (1, 0, 3), (0, 1, 4), (0, 2, 7), (0, 2, -7), (1, 1, 0)]);

    [Fact]
    public void TripletsAreSortedAndSummedAndZerosDropped()
    {
        Assert.Equal([(0, 1, 6), (1, 0, 3), (1, 2, 5)], Wide.Triplets());
        Assert.Equal((3, 6, 0), (Wide.NonzeroCount, Wide[0, 1], Wide[0, 2]));
        Assert.Equal(Matrix.FromRows([0, 6, 0], [3, 0, 5]), Wide.ToMatrix());
        Assert.Equal(Wide.Triplets(), Wide.ToMatrix().ToSparse().Triplets());
    }

    [Fact]
    public void ProductsWithTheMatrixAndItsTranspose()
    {
        int[] y = [9, 9, 9];
        Wide.ApplyTranspose([1, 10], y);
        Assert.Equal([30, 6, 50], y);
        Assert.Equal(y, Wide.Transpose() * [1, 10]);
        Assert.Equal([60, 503], Wide * [1, 10, 100]);
    }

    [Fact]
    public void ConversionRoundsOnceAndNamesAnEntryThatDoesNotFit()
    {
        SparseMatrix<Rational> a = SparseMatrix.FromTriplets<Rational>(2, 2, [(0, 0, new(1, 3)), (1, 0, 100_000)]);
        Assert.Equal(1.0 / 3, a.To<double>()[0, 0]);
        Assert.Contains("[1, 0]", Assert.Throws<OverflowException>(a.To<Half>).Message);
    }

    [Fact]
    public void BadShapesAreRefused()
    {
        Assert.Contains(
            "[2, 0]", Assert.Throws<ArgumentOutOfRangeException>(() => SparseMatrix.FromTriplets(2, 2, [(2, 0, 1)])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Wide[0, 3]);
        Assert.Throws<ArgumentException>(() => Wide * [1, 2]);
        Assert.Contains("SparseOrder",
            Assert.Throws<LimitExceededException>(() => SparseMatrix.FromTriplets<int>(int.MaxValue, 1, [])).Message);
    }

    [Fact]
    public void AnOperatorFromADelegateStartsFromZeroAndMayLackATranspose()
    {
        ILinearOperator<int> a = LinearOperator.Create<int>(2, (x, y) => y[0] += x[1]);
        int[] y = [9, 9];
        a.Apply([1, 2], y);
        Assert.Equal([2, 0], y);
        Assert.False(a.HasTranspose);
        Assert.Throws<NotSupportedException>(() => a.ApplyTranspose([1, 2], y));
    }

    [Fact]
    public void AProductCannotOverwriteItsVector()
    {
        double[] x = [1, 2];
        Assert.Contains(
            "overwrite", Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(2).ToSparse().Apply(x, x)).Message);
    }
}
