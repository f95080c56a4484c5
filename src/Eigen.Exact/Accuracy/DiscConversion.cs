namespace Eigen.Exact;

/// <summary>Between discs, which belong to no arithmetic, and the numbers of any type.</summary>
internal static class DiscConversion
{
    /// <summary>
    /// A number of a type that rounds: exactly if the type is binary, and otherwise to far more bits than it has.
    /// </summary>
    public static Dyadic Point<T>(ComplexNumber<T> z, int exponent = 0)
        where T : INumber<T> => Part(z.Real, exponent) + Part(z.Imaginary, exponent) * new Dyadic(0, 1);

    /// <summary>An estimate in a binary type, times 2^<paramref name="exponent"/>.</summary>
    public static Disc Of<T>(Estimate<T> estimate, int exponent)
        where T : INumber<T>
    {
        // A part may be millions of bits below the radius, and an exact sum would be as long.
        T least = Scalar<T>.ScaleB(estimate.Radius, -2 * Scalar<T>.Precision);
        T Kept(T x) => T.Abs(x) < least ? T.Zero : x;
        Dyadic Cleared(ComplexNumber<T> z) => Point<T>(new(Kept(z.Real), Kept(z.Imaginary)), exponent);
        return new(Cleared(estimate.Value) + Cleared(estimate.Correction), Part(estimate.Radius, exponent).Above);
    }

    /// <summary>A disc that holds an enclosure, with a centre of some bits.</summary>
    public static Disc Of(Enclosure enclosure, int bits)
    {
        Dyadic center = Dyadic.Near(enclosure.Center, bits);
        return new(center, Dyadic.Near(enclosure.Radius, bits).Above + center.Above.ScaleB(1 - bits));
    }

    /// <summary>The disc times 2^<paramref name="exponent"/>, widened by the rounding of its centre.</summary>
    public static Estimate<T> ToEstimate<T>(Disc disc, int exponent)
        where T : INumber<T>
    {
        ComplexNumber<T> value = Rounded<T>(disc.Center, exponent);
        return new(value, Above<T>((disc.Radius + (disc.Center - Point(value, -exponent)).Above).ScaleB(exponent)));
    }

    /// <summary>z·2^<paramref name="exponent"/>, with each part rounded once.</summary>
    /// <exception cref="OverflowException">It is too large for the type.</exception>
    public static ComplexNumber<T> Rounded<T>(Dyadic z, int exponent = 0)
        where T : INumber<T>
    {
        ComplexNumber<T> rounded = new(
            Conversion.FromExact<T>(ExactReal.Binary(z.Re, z.Exponent + exponent)),
            Conversion.FromExact<T>(ExactReal.Binary(z.Im, z.Exponent + exponent)));
        return ComplexNumber<T>.IsFinite(rounded) ? rounded : throw Conversion.TooLarge<T>();
    }

    /// <summary>A bound in a type, where it neither underflows to zero nor passes <see cref="Scalar{T}.SafeMaximum"/>.</summary>
    public static T Above<T>(Bound x)
        where T : INumber<T> => Scalar<T>.IsExact || x.IsZero ? Nearest<T>(x) : Estimate<T>.Widened(Nearest<T>(x));

    /// <summary>A size in a type, up to <see cref="Scalar{T}.SafeMaximum"/> if it has one.</summary>
    public static T Nearest<T>(Bound x)
        where T : INumber<T>
    {
        T rounded = Conversion.FromExact<T>(ExactReal.Of(x.Mantissa).Scale(2, x.Exponent), ConversionMode.Saturating);
        return Scalar<T>.IsExact ? rounded : T.Min(rounded, Scalar<T>.SafeMaximum);
    }

    /// <summary>For each of some points, the index of its partner among as many others.</summary>
    public static int[] Partners(Dyadic[] points, Dyadic[] others, Watch watch)
    {
        int top = (int)points.Concat(others).Select(z => z.Above).DefaultIfEmpty().Max().Exponent;
        Complex Rough(Dyadic z) => (Complex)Rounded<double>(z, -top);
        return Pairing.Partners(
            Array.ConvertAll(points, Rough), Array.ConvertAll(others, Rough), (j, k) => (points[j] - others[k]).Above.Log2 - top,
            watch);
    }

    private static Dyadic Part<T>(T x, int exponent)
        where T : INumber<T>
    {
        if (T.IsZero(x))
        {
            return default;
        }

        ExactReal exact = Scalar<T>.Traits.ToExact(x);
        (BigInteger significand, long unit) = exact.Denominator.IsOne && exact.Fives == 0
            ? (exact.Numerator, exact.Twos)
            : exact.Round(2, 64 + Scalar<T>.Precision);
        return new(significand, 0, unit + exponent);
    }
}
