namespace Eigen.Exact;

/// <summary>What a caller wants of each eigenvalue: the bits to climb for, and the number that is made of a disc.</summary>
/// <param name="Bits">The relative accuracy.</param>
/// <param name="MostDigits">The most reliable digits that the numbers can have.</param>
/// <param name="Round">Makes the number.</param>
internal sealed record AccuracyGoal<T>(int Bits, int MostDigits, Func<Disc, ComplexNumber<T>> Round)
    where T : INumber<T>
{
    /// <summary>The discs as sorted numbers.</summary>
    public AccurateSpectrum<T> Spectrum(Disc[] discs, Climb climb)
    {
        ComplexNumber<T>[] values = Array.ConvertAll(discs, disc => Round(disc));
        int[] order = [.. Enumerable.Range(0, discs.Length).OrderBy(k => values[k].Real).ThenBy(k => values[k].Imaginary)];
        return new(Array.ConvertAll(order, k => values[k]), Array.ConvertAll(order, k => discs[k]), climb, MostDigits);
    }
}

/// <summary>The two kinds of goal.</summary>
internal static class AccuracyGoal
{
    /// <summary>Decimal results keep at least this many digits, so that rounding them to double loses nothing.</summary>
    private const int LeastKept = 20;

    /// <summary>An error of at most half of the last place of a type before rounding, and so one after it.</summary>
    /// <exception cref="NotSupportedException">The type has no last place.</exception>
    public static AccuracyGoal<T> LastPlace<T>()
        where T : INumber<T> => Scalar<T>.IsExact
        ? throw new NotSupportedException($"{Scalar<T>.Name} has no last place to round an eigenvalue to. Say how many digits.")
        : new(
            Scalar<T>.Precision + (int)Math.Ceiling(Math.Log2(T.Radix)), Reliability.MostDigits<T>(),
            disc => DiscConversion.Rounded<T>(disc.Center));

    /// <summary>Decimal fractions with some reliable digits, and two more to keep their rounding out of the way.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The digits are not positive.</exception>
    public static AccuracyGoal<Rational> Digits(int digits)
    {
        Enclosure.RequireDigits(digits);
        int kept = Math.Max(LeastKept, digits + 2);
        return new(Climb.BitsFor(digits), kept - 2, disc =>
        {
            // A small part stops where the noise starts, unless that would leave fewer digits than a double shows.
            long noise = disc.Center.IsZero || disc.Radius.IsZero
                ? long.MinValue
                : Math.Min(disc.Radius.Decade - 1, disc.Center.Above.Decade - LeastKept);
            return new(Part(disc.Center.Re), Part(disc.Center.Im));

            Rational Part(BigInteger x) =>
                !x.IsZero && ExactReal.Binary(x, disc.Center.Exponent).Round(10, kept, noise) is var (significand, decade)
                    ? Rational.FromExact(ExactReal.Decimal(significand, decade))
                    : Rational.Zero;
        });
    }
}
