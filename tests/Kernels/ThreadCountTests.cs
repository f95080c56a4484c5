namespace Eigen.Tests;

/// <summary>Work that is large enough to be shared among threads is right, and has the same bits on any number of them.</summary>
public sealed class ThreadCountTests
{
    [Fact]
    public void TheProductsOfAReductionInDouble() => CheckReductionProducts<double>(1031);

    [Fact]
    public void TheProductsOfAReductionInComplex() => CheckReductionProducts<Complex>(731);

    [Fact]
    public void TriangularFactors()
    {
        Matrix<double> a = Random<double>(500, 500), definite = a + a.Transpose() + 500 * Matrix.Identity<double>(500);
        Matrix<double> l = OnAnyThreads(() => definite.Cholesky().L), inverse = OnAnyThreads(() => definite.Inverse());
        Assert.InRange((l * l.Transpose() - definite).MaxNorm(), 0, 1e-11);
        Assert.InRange((definite * inverse - Matrix.Identity<double>(500)).MaxNorm(), 0, 1e-13);
    }

    [Fact]
    public void SingularVectorsAndEigenvectors()
    {
        Matrix<double> a = Random<double>(400, 400), symmetric = a + a.Transpose();
        Assert.InRange(Residual.Orthogonality(OnAnyThreads(() => a.Svd().U)), 0, 1e-12);
        Assert.InRange(Residual.Orthogonality(OnAnyThreads(() => symmetric.HermitianEigensystem().Vectors)), 0, 1e-12);
        OnAnyThreads(() => a.Eigensystem().LeftVectors.To<Complex>());
    }

    private static void CheckReductionProducts<T>(int n)
        where T : unmanaged, INumberBase<T>
    {
        Matrix<T> a = Random<T>(n, n), x = Random<T>(n, 1), hermitian = a + a.Adjoint();
        Check(a * x, y => Kernel.LargeGemv<T>(T.One, a, x, y, backwards: true));
        Check(hermitian * x, y => Kernel.HermitianGemv<T>(hermitian, x, y, backwards: true));
        Check(a * (x - a.Adjoint() * x), y =>
            Kernel.GemvBothWays<T>(T.One, a, x, new Matrix<T>(n, 1), x.Clone(), y, backwards: true));

        void Check(Matrix<T> expected, Action<Matrix<T>> multiply)
        {
            Matrix<T> actual = OnAnyThreads(() =>
            {
                Matrix<T> y = x.Clone();
                multiply(y);
                return y;
            });
            Assert.InRange(Stability.InUnits((actual - expected).MaxNorm() / expected.MaxNorm(), n), 0, 1);
        }
    }

    private static Matrix<T> OnAnyThreads<T>(Func<Matrix<T>> compute)
        where T : unmanaged, INumberBase<T>
    {
        Matrix<T>[] results = Array.ConvertAll([1, 2, 5], threads =>
        {
            using IDisposable scope = Limits.Use(Limits.Current with { Threads = threads });
            return compute();
        });
        Assert.All(results, result => Assert.True(Bits(result).SequenceEqual(Bits(results[0]))));
        return results[0];

        static Span<byte> Bits(Matrix<T> a) => System.Runtime.InteropServices.MemoryMarshal.AsBytes(a.AsSpan());
    }

    private static Matrix<T> Random<T>(int rows, int columns)
        where T : INumberBase<T>
    {
        var random = new Random(rows + columns);
        return Matrix.Create(rows, columns, (_, _) => Scalar<T>.FromParts(Entry(), Entry()));

        T Entry() => T.CreateChecked(random.NextDouble() - 0.5);
    }
}
