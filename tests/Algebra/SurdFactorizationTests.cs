using Eigen.Exact;

namespace Eigen.Tests;

public class SurdFactorizationTests
{
    [Fact]
    public void TheHessenbergExampleComesOutEntryForEntry()
    {
        (Matrix<Surd> q, Matrix<Surd> h) =
            Matrix.FromRows<Rational>([1, 1, 0, -1, 0], [-2, -1, 1, 1, 0], [1, 1, -1, 1, 0], [2, 1, 1, -1, 0], [0, 1, 1, 1, 1])
                .Hessenberg();
        Assert.Equal(
            [
                "1 -4/3 -4√35/105 -2√910/455 -√26/13",
                "3 -17/9 -26√35/315 -√910/105 0",
                "0 -√35/9 523/315 8√26/105 0",
                "0 0 -9√26/35 8/35 0",
                "0 0 0 0 -2",
            ],
            Rows(h));
        Assert.Equal(
            [
                "1 0 0 0 0",
                "0 -2/3 -11√35/105 -11√910/910 √26/26",
                "0 1/3 -8√35/105 -4√910/455 -2√26/13",
                "0 2/3 -√35/15 -√910/130 3√26/26",
                "0 0 -3√35/35 √910/35 0",
            ],
            Rows(q));
    }

    [Fact]
    public void HilbertsMatrixOfOrderTwentyHasItsKnownFactors()
    {
        Matrix<Rational> a = Gallery.Hilbert<Rational>(20);
        Matrix<BigFloat<Bits512>> rounded = a.To<BigFloat<Bits512>>();

        Assert.InRange((double)(a.QR().Q.To<BigFloat<Bits512>>() - rounded.QR().Q).MaxNorm(), 0, 1e-100);
        Assert.InRange((double)(a.Hessenberg().H.To<BigFloat<Bits512>>() - rounded.Hessenberg().H).MaxNorm(), 0, 1e-100);
    }

    [Fact]
    public void ALargeSingularMatrixGetsAnotherCompletion()
    {
        var a = Matrix.Create(13, 13, (i, j) => (Rational)((i * j * j + i + j) % 5));
        (Matrix<Surd> q, Matrix<Surd> r) = a.QR();

        Assert.Equal(Matrix.Identity<Surd>(13), q.Transpose() * q);
        Assert.Equal(a.To<Surd>(), q * r);
    }

    [Fact]
    public void CholeskyIsExact() =>
        Assert.Equal(["√2 0", "√2/2 √6/2"], Rows(Matrix.FromRows<Rational>([2, 1], [1, 2]).Cholesky().L));

    [Fact]
    public void AMatrixThatOutgrowsTheBudgetIsRefusedByName()
    {
        var random = new Random(1);
        Matrix<Rational> a = Matrix.Create<Rational>(30, 30, (_, _) => random.Next(-9, 10));
        using IDisposable small = Limits.Use(Limits.Current with { ExactBits = 5000 });
        Assert.Contains(
            "Limits.ExactBits", Assert.Throws<LimitExceededException>(() => a.Hessenberg()).Message, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Rows(Matrix<Surd> a) =>
        Enumerable.Range(0, a.Rows).Select(i => string.Join(' ', a.Row(i)));
}
