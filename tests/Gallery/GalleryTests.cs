using Eigen.Exact;

namespace Eigen.Tests;

public class GalleryTests
{
    public static TheoryData<string> Names => [.. Gallery.All.Select(family => family.Name)];

    public static TheoryData<string> NamesWithSpectra =>
        [.. Gallery.All.Where(family => family.HasKnownEigenvalues).Select(family => family.Name)];

    /// <summary>The power sums fix a spectrum, and they are the traces of the powers of the exact matrix.</summary>
    [Theory]
    [MemberData(nameof(NamesWithSpectra))]
    public void TheFormulaGivesTheSpectrumToFullPrecision(string name)
    {
        GalleryMatrix family = Gallery.Find(name);
        foreach (int order in (int[])[4, family.Orders == "even" ? 10 : 9])
        {
            ComplexNumber<DoubleDouble>[] values = family.Eigenvalues<DoubleDouble>(order), powers = [.. values];
            Matrix<Rational> a = family.ToMatrix<Rational>(order), power = a;
            for (int k = 1; k <= order; k++)
            {
                ComplexNumber<DoubleDouble> error = powers.Aggregate((x, y) => x + y) - Scalar<DoubleDouble>.From(power.Trace());
                Assert.InRange((double)(error.Magnitude / Spectra.Radius(powers)), 0, 1e-28);
                (power, powers) = (power * a, [.. powers.Zip(values, (x, y) => x * y)]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryFormOfStorageHoldsTheSameMatrix(string name)
    {
        GalleryMatrix family = Gallery.Find(name.ToUpperInvariant());
        int order = family.Orders == "8" ? 8 : 4;
        Matrix<Rational> a = family.ToMatrix<Rational>(order);

        Assert.Equal(a, family.ToSparse<Rational>(order).ToMatrix());
        Assert.Equal(family.IsTridiagonal ? a : null,
            family.IsTridiagonal ? family.ToTridiagonal<Rational>(order).ToMatrix() : Tridiagonal<Rational>.From(a)?.ToMatrix());
        Assert.InRange((a.To<double>() - family.ToMatrix<double>(order)).MaxNorm(), 0, 2e-15);
    }

    [Fact]
    public void SmallMatricesAreTheKnownOnes()
    {
        Assert.Equal(Matrix.FromRows([0, 2, 0], [1, 0, 1], [0, 2, 0]), Gallery.Clement<int>(3));
        Assert.Equal(Matrix.FromRows([1, 1, 0], [1, 0, 1], [0, 1, 1]), Gallery.Wilkinson<int>(3));
        Assert.Equal(Matrix.FromRows([1, 1, 1, 1, 0], [-1, 1, 1, 1, 1], [0, -1, 1, 1, 1], [0, 0, -1, 1, 1], [0, 0, 0, -1, 1]),
            Gallery.Grcar<int>(5));
        Assert.Equal(1, Gallery.Frank<Rational>(7).Determinant());
        Assert.Equal(Rational.One / 2160, Gallery.Hilbert<Rational>(3).Determinant());
        Assert.True(Gallery.Ising<Rational>(8).IsUnitary());
    }

    [Fact]
    public void TheModelsHaveTheirPublishedFigures()
    {
        ComplexNumber<double> rightmost = Gallery.Find("brusselator").Eigenvalues<double>(200)[^1];
        Assert.Equal(1.8199877e-5, rightmost.Real, 1e-12);
        Assert.Equal(2.1394975221, rightmost.Imaginary, 1e-10);

        // Ziegler 2001, Example 11.4: the longest stable time steps.
        Assert.Equal(
            [0.372, 0.343, 0.335, 0.333],
            ((int[])[8, 20, 50, 100]).Select(
                n => Gallery.Find("hyperbolic").Eigenvalues<double>(n).Min(z => -2 * z.Real / (z.Magnitude * z.Magnitude))),
            (published, ours) => Math.Abs(published - ours) < 1e-3);
    }

    [Fact]
    public void WhatIsNotOnOfferIsNamed()
    {
        Assert.Contains(
            "clement", Assert.Throws<ArgumentException>(() => Gallery.Find("clemens")).Message, StringComparison.Ordinal);
        Assert.Contains(
            "even", Assert.Throws<ArgumentException>(() => Gallery.Ising<double>(5)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "positive", Assert.Throws<ArgumentException>(() => Gallery.Clement<double>(0)).Message, StringComparison.Ordinal);
        Assert.Throws<NotSupportedException>(() => Gallery.Hilbert<int>(3));
        Assert.Throws<NotSupportedException>(() => Gallery.Find("grcar").Eigenvalues<double>(5));
        Assert.Throws<NotSupportedException>(() => Gallery.Find("cyclic").Eigenvalues<Rational>(5));
        Assert.Throws<LimitExceededException>(() => Gallery.Clement<double>(1_000_000));
    }
}
