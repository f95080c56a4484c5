using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>Householder's factorizations of integer matrices satisfy their equations with ==.</summary>
public class SurdFactorizationProperties
{
    [Property(MaxTest = 24)]
    public void HessenbergIsExactOnRandomMatrices(ulong seed)
    {
        Random random = Draw.From(seed);
        int n = random.Next(3, 7);
        AssertHessenberg(Integers(random, n, n, 9));
    }

    /// <summary>cI plus a matrix of rank at most n − 2 has two eigenvectors for c.</summary>
    [Property(MaxTest = 40)]
    public void HessenbergIsExactOnDerogatoryMatrices(ulong seed)
    {
        Random random = Draw.From(seed);
        int n = random.Next(4, 7), rank = random.Next(1, n - 1);
        AssertHessenberg(Integers(random, n, rank, 2) * Integers(random, rank, n, 2)
            + (Rational)random.Next(3) * Matrix.Identity<Rational>(n));
    }

    [Property(MaxTest = 40)]
    public void QrIsExactAtAnyShapeAndRank(ulong seed)
    {
        Random random = Draw.From(seed);
        int rank = random.Next(1, 7);
        Matrix<Rational> a = Integers(random, random.Next(1, 7), rank, 2) * Integers(random, rank, random.Next(1, 7), 2);
        (Matrix<Surd> q, Matrix<Surd> r) = a.QR();
        AssertShapes(q, r, subdiagonals: 0);
        Assert.True(q * r == a.To<Surd>());
    }

    [Property(MaxTest = 10)]
    public void ComplexFactorsAreExactToo(ulong seed)
    {
        Random random = Draw.From(seed);
        Matrix<ComplexNumber<Rational>> a =
            Matrix.Create<ComplexNumber<Rational>>(4, 4, (_, _) => new(random.Next(-2, 3), random.Next(-2, 3)));
        (Matrix<ComplexNumber<Surd>> q, Matrix<ComplexNumber<Surd>> h) = a.Hessenberg();
        AssertShapes(q, h, subdiagonals: 1);
        Assert.True(q * h * q.Adjoint() == a.To<ComplexNumber<Surd>>());
        Assert.True(a.QR() is var (u, r) && u * r == a.To<ComplexNumber<Surd>>());
    }

    /// <summary>Sparse matrices of small integers have columns that need no reflector, and entries that cancel to zero.</summary>
    [Property(MaxTest = 150)]
    public void TheFactorsAreThoseOfTheGenericHouseholderCode(ulong seed, bool complex)
    {
        Random random = Draw.From(seed);
        int n = random.Next(1, complex ? 5 : 6), columns = random.Next(1, 6), zeros = random.Next(3);
        Rational tiny = random.Next(4) == 0 && n < 4 ? Rational.Pow(10, -150) : 1;
        Matrix<Rational> square = Matrix.Create(n, n, Entry), wide = Matrix.Create(n, columns, Entry);
        if (complex)
        {
            var z = Matrix.Create(n, n, (i, j) => new ComplexNumber<Rational>(square[i, j], Entry(i, j)));
            Assert.Equal(z.To<ComplexNumber<Surd>>().QR().Q, z.QR().Q);
            Assert.Equal(z.To<ComplexNumber<Surd>>().Hessenberg().H, z.Hessenberg().H);
            return;
        }

        (QR<Surd> qr, Hessenberg<Surd> hessenberg) = (wide.To<Surd>().QR(), square.To<Surd>().Hessenberg());
        Assert.Equal((qr.Q, qr.R), (wide.QR().Q, wide.QR().R));
        Assert.Equal((hessenberg.Q, hessenberg.H), (square.Hessenberg().Q, square.Hessenberg().H));

        Rational Entry(int i, int j) => random.Next(3) < zeros ? 0 : random.Next(-2, 3) * (i > j ? tiny : 1);
    }

    private static Matrix<Rational> Integers(Random random, int rows, int columns, int largest) =>
        Matrix.Create<Rational>(rows, columns, (_, _) => random.Next(-largest, largest + 1));

    private static void AssertHessenberg(Matrix<Rational> a)
    {
        (Matrix<Surd> q, Matrix<Surd> h) = a.Hessenberg();
        AssertShapes(q, h, subdiagonals: 1);
        Assert.True(q * h * q.Transpose() == a.To<Surd>());
    }

    private static void AssertShapes<T>(Matrix<T> q, Matrix<T> upper, int subdiagonals)
        where T : INumberBase<T>
    {
        Assert.True(q.Adjoint() * q == Matrix.Identity<T>(q.Columns));
        Assert.True(upper == Matrix.Create(upper.Rows, upper.Columns, (i, j) => i > j + subdiagonals ? T.Zero : upper[i, j]));
    }
}
