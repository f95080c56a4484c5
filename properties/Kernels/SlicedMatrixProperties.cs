using Eigen.Exact;
using FsCheck.Xunit;

namespace Eigen.Properties;

/// <summary>Products of slices are exact, so they are compared with products of rationals.</summary>
public sealed class SlicedMatrixProperties
{
    [Property(MaxTest = 12)]
    public void ProductsAreExactAtTheWidestWidth(ulong seed)
    {
        var random = new Random(seed.GetHashCode());
        int depth = random.Next(2) == 0 ? 85 : random.Next(1, 40), width = SlicedMatrix.WidthFor(3 * depth);

        // Digits of one sign, near the largest size, make the longest sums.
        Rational Entry(int i, int j) => new(
            Enumerable.Range(0, 3).Aggregate(
                BigInteger.Zero, (sum, _) => (sum << width) + (1 << (width - 1)) - random.Next(1, i == 0 ? 99 : 1 << width)),
            BigInteger.One << (3 * width));
        Matrix<Rational> a = Matrix.Create(9, depth, Entry), b = Matrix.Create(2, depth, Entry).Transpose();
        using SlicedMatrix left = SlicedMatrix.Of(a.View, false, 0, width, 4),
            right = SlicedMatrix.Of(b.View, false, 0, width, 4);
        using var product = new SlicedMatrix(9, 2, width, 1, 7);
        product.AddProduct(left, right);
        product.Carry();
        Assert.Equal(a * b, Matrix.Create(9, 2, (i, j) => product.Entry<Rational>(i, j, 0)));
    }

    [Property(MaxTest = 20)]
    public void SlicingLosesNothing(ulong seed)
    {
        var random = new Random(seed.GetHashCode());
        RoundTrip<DoubleDouble>(random);
        RoundTrip<BigFloat<Bits64>>(random);
        RoundTrip<BigFloat<Bits256>>(random);
        RoundTrip<BigDecimal<Digits50>>(random);
    }

    private static void RoundTrip<T>(Random random)
        where T : INumber<T>
    {
        int width = random.Next(16, 26), end = 2 + (Scalar<T>.Precision + 150) / width;
        Matrix<T> a = Matrix.Create(
            11, 2, (i, _) => Scalar<T>.From(new Rational(random.Next(-3, 4), (BigInteger)random.Next(1, 12) << (7 * i))));
        using SlicedMatrix sliced = SlicedMatrix.Of(a.View, false, -3, width, end);
        Assert.Equal(a, Matrix.Create(11, 2, (i, j) => sliced.Entry<T>(i, j, 3)));
    }
}
