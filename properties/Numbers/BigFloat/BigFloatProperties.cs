using Eigen.Exact;
using FsCheck.Xunit;
using PeterO.Numbers;
using static System.Globalization.CultureInfo;

namespace Eigen.Properties;

/// <summary>BigFloat agrees bit for bit with PeterO's EFloat. Each case is a seed for a batch of awkward operands.</summary>
public abstract class BigFloatProperties<TBits>(int batch)
    where TBits : unmanaged, IBits
{
    private static readonly int Bits = BigFloat<TBits>.Precision;
    private static readonly EContext Nearest = EContext.ForPrecisionAndRounding(Bits, ERounding.HalfEven);

    [Property(MaxTest = 20)]
    public void SumsAndDifferencesRoundToNearestEven(ulong seed) => ForPairs(seed, (x, y) =>
    {
        AssertSame(Exact(x).Add(Exact(y)).RoundToPrecision(Nearest), x + y);
        AssertSame(Exact(x).Subtract(Exact(y)).RoundToPrecision(Nearest), x - y);
        Assert.Equal(Exact(x).CompareToValue(Exact(y)), Math.Sign(x.CompareTo(y)));
    });

    [Property(MaxTest = 20)]
    public void ProductsRoundToNearestEven(ulong seed) =>
        ForPairs(seed, (x, y) => AssertSame(Exact(x).Multiply(Exact(y), Nearest), x * y));

    [Property(MaxTest = 10)]
    public void MultiplyAddErrsByNoMoreThanTwoRoundings(ulong seed) => ForPairs(seed, (x, y) =>
    {
        foreach (BigFloat<TBits> z in new[] { x, -x * y, x * x, -y * y, 0 })
        {
            EFloat product = Exact(x).Multiply(Exact(y)), found = Exact(BigFloat<TBits>.MultiplyAddEstimate(x, y, z));
            EFloat error = found.Subtract(product.Add(Exact(z))).Abs();
            Assert.True(error.CompareToValue(product.Abs().Add(found.Abs()).ScaleByPowerOfTwo(-Bits)) <= 0);
        }
    });

    [Property(MaxTest = 10)]
    public void QuotientsRoundToNearestEven(ulong seed) => ForPairs(seed, (x, y) =>
    {
        AssertSame(Exact(x).Divide(Exact(y), Nearest), x / y);
        AssertSame(Exact(x * y).Divide(Exact(y), Nearest), x * y / y);
    });

    [Property(MaxTest = 4)]
    public void SquareRootsRoundToNearest(ulong seed) => ForPairs(seed, (x, y) =>
    {
        // The product of two neighbours has a root very near the tie between them.
        BigFloat<TBits> next = y + BigFloat<TBits>.ScaleB(1, BigFloat<TBits>.ILogB(y) + 1 - Bits);
        foreach (BigFloat<TBits> square in new[] { BigFloat<TBits>.Abs(x), y * y, y * next })
        {
            AssertSame(Exact(square).Sqrt(Nearest), BigFloat<TBits>.Sqrt(square));
        }
    });

    [Property(MaxTest = 4)]
    public void ConversionToDoubleRoundsOnceDownToSubnormals(ulong seed) => ForPairs(seed, (x, y) =>
    {
        foreach (int exponent in new[] { 0, 1023, -1022, -1023, -1074, -1075 })
        {
            BigFloat<TBits> z = BigFloat<TBits>.ScaleB(x, exponent - BigFloat<TBits>.ILogB(x));
            double nearest = Exact(z).ToDouble();
            Assert.Equal(nearest, (double)z);
            Assert.Equal(0, EFloat.FromDouble(nearest).CompareToValue(Exact(nearest)));
        }
    });

    [Property(MaxTest = 1)]
    public void TextReadsBackAndIsReadAsEFloatReadsIt(ulong seed) => ForPairs(seed, (x, y) =>
    {
        Assert.Equal(x, BigFloat<TBits>.Parse(x.ToString(null, InvariantCulture), InvariantCulture));
        string text = y.ToString("E30", InvariantCulture);
        AssertSame(EFloat.FromString(text, Nearest), BigFloat<TBits>.Parse(text, InvariantCulture));
    });

    private static void AssertSame(EFloat expected, BigFloat<TBits> actual)
    {
        if (expected.CompareToValue(Exact(actual)) != 0)
        {
            Assert.Fail($"Expected {expected}, found {actual}.");
        }
    }

    private static EFloat Exact(BigFloat<TBits> x)
    {
        ExactReal exact = Scalar<BigFloat<TBits>>.Traits.ToExact(x);
        return exact.IsRegular
            ? EFloat.Create(EInteger.FromBytes(exact.Numerator.ToByteArray(), true), exact.Twos)
            : EFloat.FromDouble(exact.Special);
    }

    /// <summary>
    /// Pairs that cancel, that tie, and whose exponents differ by amounts on either side of every limb boundary.
    /// </summary>
    private void ForPairs(ulong seed, Action<BigFloat<TBits>, BigFloat<TBits>> check)
    {
        var random = new Random(seed.GetHashCode());
        for (int i = 0; i < batch; i++)
        {
            BigInteger x = Significand(random),
            y = random.Next(4) > 0 ? Significand(random) : x ^ (Significand(random) >> random.Next(1, Bits + 1));
            int gap = random.Next(4) switch
            {
                0 => 0,
                1 => random.Next(3),
                2 => random.Next(64),
                _ => 64 * random.Next(Bits / 64 + 4) + random.Next(-2, 3),
            };
            int exponent = random.Next(-100, 100) - Bits;
            check(Number(random, x, exponent), Number(random, y, exponent + (random.Next(2) == 0 ? gap : -gap)));
        }
    }

    private static BigFloat<TBits> Number(Random random, BigInteger significand, int exponent) =>
        BigFloat<TBits>.ScaleB((BigFloat<TBits>)(random.Next(2) == 0 ? significand : -significand), exponent);

    /// <summary>Random bits, long runs of ones and zeros, which carry far, or a few bits at the ends, which tie.</summary>
    private static BigInteger Significand(Random random)
    {
        BigInteger top = BigInteger.One << (Bits - 1), bits = 0;
        switch (random.Next(4))
        {
            case 0:
                byte[] bytes = new byte[Bits / 8];
                random.NextBytes(bytes);
                return top | new BigInteger(bytes, isUnsigned: true);
            case 1:
                return top | ((BigInteger)random.Next(8) << (Bits - 4)) | random.Next(4);
            default:
                for (int runs = random.Next(6); runs > 0; runs--)
                {
                    bits ^= (BigInteger.One << (random.Next(2) == 0 ? random.Next(Bits + 1) : 64 * random.Next(Bits / 64 + 1)))
                        - 1;
                }

                return top | bits;
        }
    }
}

public sealed class BigFloat64Properties() : BigFloatProperties<Bits64>(100);

public sealed class BigFloat128Properties() : BigFloatProperties<Bits128>(100);

public sealed class BigFloat192Properties() : BigFloatProperties<Bits192>(50);

public sealed class BigFloat256Properties() : BigFloatProperties<Bits256>(200);

public sealed class BigFloat320Properties() : BigFloatProperties<Bits320>(50);

public sealed class BigFloat1024Properties() : BigFloatProperties<Bits1024>(30);
