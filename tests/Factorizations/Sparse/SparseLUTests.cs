namespace Eigen.Tests;

public sealed class SparseLUTests
{
    private const int Side = 50;

    public static TheoryData<string> PublicMatrices => TestData.PublicNames("matrices");

    // In its natural order the grid's factors fill a band, with 2·50³ entries. The shifts make it definite, indefinite,
    // tiny on the diagonal and zero there.
    [Theory]
    [InlineData(0, 80_000)]
    [InlineData(1.5, 90_000)]
    [InlineData(4 - 1e-5, 150_000)]
    [InlineData(4, 150_000)]
    public void AGridStaysSparseAndStableAtAnyShift(double shift, int mostEntries)
    {
        SparseMatrix<double> a = SparseMatrix.FromTriplets(Side * Side, Side * Side,
            from i in Enumerable.Range(0, Side * Side)
            from j in new[] { i - Side, i - 1, i, i + 1, i + Side }
            where j is >= 0 and < Side * Side && (j / Side == i / Side || j % Side == i % Side)
            select (i, j, i == j ? 4 - shift : j == i + 1 ? -1.01 : -1));
        SparseLU<double> lu = a.LU();
        Assert.InRange(lu.L.NonzeroCount + lu.U.NonzeroCount, a.NonzeroCount, mostEntries);
        AssertSolves(a, lu);
    }

    [Fact]
    public void AnArrowThatPointsTheWrongWayHasNoFill()
    {
        const int n = 5000;
        SparseMatrix<double> a = SparseMatrix.FromTriplets(n, n,
            Enumerable.Range(0, n).SelectMany(i => new[] { (0, i, 1.0), (i, 0, 1.0), (i, i, 3.0) }));
        SparseLU<double> lu = a.LU();
        Assert.Equal(a.NonzeroCount + n, lu.L.NonzeroCount + lu.U.NonzeroCount);
    }

    // Each diagonal pivot is acceptable, yet multiplies the full column by 1,000.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void SmallPivotsAreGivenUpWhenTheFactorsGrow(int side)
    {
        const int n = 60;
        SparseMatrix<double> a = SparseMatrix.FromTriplets(n, n, Enumerable.Range(0, n)
            .SelectMany(i => new[] { (i, i, 1e-3), ((i + side + n) % n, i, -1.0), (i, n - 1, 1.0) }));
        SparseLU<double> lu = a.LU();
        Assert.InRange(lu.U.LargestEntry(), 1, 1e8);
        AssertSolves(a, lu);
    }

    [PublicDataTheory]
    [MemberData(nameof(PublicMatrices))]
    public void PublicMatricesAreSolvedWithASmallBackwardError(string name)
    {
        SparseMatrix<Complex> a = MatrixFile.ReadSparse<Complex>(TestData.Public($"matrices/{name}.mtx"))
            .Shifted(new(0.25, 0.125));
        AssertSolves(a, a.LU());
    }

    [Fact]
    public void BadInputIsRefusedByName()
    {
        SparseLU<double> singular = Matrix.FromRows([1.0, 2], [2.0, 4]).ToSparse().LU();
        Assert.True(singular.IsSingular);
        Assert.Contains("singular", Assert.Throws<SingularMatrixException>(() => singular.Solve([1, 1])).Message);
        Assert.Contains("square", Assert.Throws<ArgumentException>(() => new Matrix<double>(2, 3).ToSparse().LU()).Message);
        Assert.Contains(
            "[0, 0]", Assert.Throws<ArgumentException>(() => Matrix.FromDiagonal(double.NaN).ToSparse().LU()).Message);
        Assert.Contains("Rational", Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).ToSparse().LU()).Message);
    }

    [Fact]
    public void FactorizationCanBeCancelledOrLimited()
    {
        SparseMatrix<double> a = Gallery.Find("convection-diffusion").ToSparse<double>(100);
        Assert.Throws<OperationCanceledException>(() => a.LU(new CancellationToken(canceled: true)));
        using (Limits.Use(Limits.Current with { DenseOrder = 10 }))
        {
            Assert.Throws<LimitExceededException>(() => a.LU());
        }
    }

    private static void AssertSolves<T>(SparseMatrix<T> a, SparseLU<T> lu)
        where T : INumberBase<T>
    {
        T[] b = RandomEntries.Unit<T>(a.Rows, new(1)), transposed = new T[a.Rows];
        lu.InverseOperator.ApplyTranspose(b, transposed);
        foreach ((SparseMatrix<T> matrix, T[] x) in new[] { (a, lu.Solve(b)), (a.Transpose(), transposed) })
        {
            T residual = Kernel.Norm<T>([.. (matrix * x).Zip(b, (p, q) => p - q)]);
            Assert.InRange(Scalar<double>.From(residual / (a.LargestEntry() * Kernel.Norm<T>(x))), 0, 1e-14);
        }
    }
}
