using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Eigen.Generic;

// How a type's values leave and enter it. The defaults need nothing but its arithmetic, so they serve a user's type.
internal abstract partial class ScalarTraits<T>
{
    /// <summary>The most digits, or terms of a continued fraction, that are drawn from a number beyond its precision.</summary>
    private const int MostTerms = 1 << 12;

    /// <summary>Reads a real decimal in the invariant culture, with the type's own parser.</summary>
    public virtual bool TryParseReal(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value) =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>The exact value of a real <paramref name="x"/>.</summary>
    public virtual ExactReal ToExact(T x)
    {
        if (!T.IsFinite(x) || T.IsZero(x))
        {
            return ExactReal.Of(
                T.IsNaN(x) ? double.NaN : (T.IsZero(x) ? 0 : double.PositiveInfinity) * (T.IsNegative(x) ? -1 : 1));
        }

        if (!IsField)
        {
            return ExactReal.Binary(BigInteger.CreateChecked(x), 0);
        }

        ExactReal magnitude = T.IsZero(Epsilon) ? SumContinuedFraction(T.Abs(x)) : SumDigits(T.Abs(x));
        return T.IsNegative(x) ? -magnitude : magnitude;
    }

    /// <summary>The nearest number of the type. Beyond the range it is an infinity if the type has one.</summary>
    /// <exception cref="OverflowException">The type cannot hold the value.</exception>
    public virtual T FromExact(ExactReal value)
    {
        if (!IsField)
        {
            return T.CreateChecked(value.ToInteger(MidpointRounding.ToEven));
        }

        if (T.IsZero(Epsilon) || !value.IsRegular)
        {
            if (!value.IsFinite && !T.IsZero(Epsilon))
            {
                return T.CreateChecked(value.Special);
            }

            (BigInteger numerator, BigInteger denominator) = value.ToFraction();
            BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator);
            return FromDigits(numerator / common, 0) / FromDigits(denominator / common, 0);
        }

        int places = -ILogB(Epsilon);
        if (value.Log2 > (MaxExponent + 2) * Math.Log2(T.Radix))
        {
            throw Conversion.TooLarge<T>();
        }

        (BigInteger significand, long exponent) = Scalar<T>.IsFixedPoint
            ? value.Round(T.Radix, places + MaxExponent + 1, MinExponent)
            : value.Round(T.Radix, places + 1, MinExponent - places);
        return exponent <= MaxExponent - places ? FromDigits(significand, (int)exponent) : throw Conversion.TooLarge<T>();
    }

    /// <summary>The same as <see cref="FromExact"/>, for a type to make fast.</summary>
    public virtual T FromDouble(double value) => FromExact(ExactReal.Of(value));

    /// <summary><paramref name="x"/> in another type, which is real if this one is.</summary>
    public virtual TTo ConvertTo<TTo>(T x, ConversionMode mode)
        where TTo : INumberBase<TTo> => Conversion.FromExact<TTo>(ToExact(x), mode);

    /// <summary>re + i·im, from parts of another real type.</summary>
    public virtual T ConvertFromParts<TPart>(TPart re, TPart im, ConversionMode mode)
        where TPart : INumberBase<TPart> => TPart.IsZero(im) || mode == ConversionMode.Saturating
            ? Conversion.Convert<TPart, T>(re, mode)
            : throw new OverflowException($"The number has an imaginary part, which {Name} cannot hold.");

    /// <summary>significand·radix^exponent, summed from the leading digit down so that every partial sum is exact.</summary>
    private T FromDigits(BigInteger significand, int exponent)
    {
        var digits = new Stack<int>();
        for (BigInteger rest = BigInteger.Abs(significand); !rest.IsZero; rest /= T.Radix)
        {
            digits.Push((int)(rest % T.Radix));
        }

        T sum = T.Zero, radix = RadixPower(1);
        for (T unit = ScaleB(T.One, exponent + digits.Count - 1); digits.TryPop(out int digit); unit /= radix)
        {
            for (; digit > 0; digit--)
            {
                sum += unit;
            }
        }

        return significand.Sign < 0 ? -sum : sum;
    }

    /// <summary>
    /// Takes digits off a positive x, down to the place of radix^<paramref name="last"/> or until none is left.
    /// </summary>
    private ExactReal TakeDigits(ref T x, int last)
    {
        BigInteger digits = 0;
        int place = ILogB(x);
        for (T unit = ScaleB(T.One, place), radix = RadixPower(1); place >= last && !T.IsZero(x) && !T.IsZero(unit); place--,
            unit /= radix)
        {
            for (digits *= T.Radix; !Less(x, unit); x -= unit)
            {
                digits++;
            }
        }

        return ExactReal.Binary(digits, 0).Scale(T.Radix, place + 1);
    }

    private ExactReal SumDigits(T x) => TakeDigits(ref x, ILogB(x) + ILogB(Epsilon) - MostTerms);

    /// <summary>Euclid's algorithm, which ends if and only if the positive x is rational.</summary>
    private ExactReal SumContinuedFraction(T x)
    {
        (BigInteger p, BigInteger q, BigInteger previousP, BigInteger previousQ) = (1, 0, 0, 1);
        for (int term = 0; term < MostTerms; term++, x = T.One / x)
        {
            BigInteger whole = TakeDigits(ref x, 0).ToInteger(MidpointRounding.ToZero);
            (p, q, previousP, previousQ) = (whole * p + previousP, whole * q + previousQ, p, q);
            if (T.IsZero(x))
            {
                return ExactReal.Fraction(p, q);
            }
        }

        throw new NotSupportedException($"This {Name} cannot be converted: it is not a fraction of moderate size.");
    }
}
