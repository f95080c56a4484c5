using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>What a conversion does with a value that the target cannot hold.</summary>
internal enum ConversionMode
{
    /// <summary>The library's rule: round to nearest, and refuse to overflow, even to infinity.</summary>
    Strict,

    /// <summary>The rule of <c>CreateChecked</c>: integers truncate, and a type that has infinities overflows to them.</summary>
    Checked,

    /// <summary>The rule of <c>CreateSaturating</c>: clamp to the range, and drop an imaginary part.</summary>
    Saturating,
}

/// <summary>Conversion between any two number types, through <see cref="ExactReal"/> unless a short cut rounds alike.</summary>
internal static class Conversion
{
    /// <summary><paramref name="value"/> in another type, rounded once.</summary>
    /// <exception cref="OverflowException">It is too large for that type, or complex where the type is real.</exception>
    public static TTo Convert<TFrom, TTo>(TFrom value)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo> => Convert<TFrom, TTo>(value, ConversionMode.Strict);

    /// <summary><paramref name="value"/> in another type, rounded once.</summary>
    public static TTo Convert<TFrom, TTo>(TFrom value, ConversionMode mode)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            return Unsafe.As<TFrom, TTo>(ref value);
        }

        TTo result =
            FitsDouble<TFrom>() && mode != ConversionMode.Saturating && Scalar<TTo>.IsField
                ? Scalar<TTo>.Traits.FromDouble(double.CreateTruncating(value))
            : Scalar<TTo>.IsComplex && !Scalar<TFrom>.IsComplex ? Scalar<TTo>.Traits.ConvertFromParts(value, TFrom.Zero, mode)
            : Scalar<TFrom>.Traits.ConvertTo<TTo>(value, mode);
        return mode != ConversionMode.Strict || TTo.IsFinite(result) || !TFrom.IsFinite(value) ? result : throw TooLarge<TTo>();
    }

    /// <summary>The nearest <typeparamref name="T"/>. A type that has infinities overflows to them.</summary>
    public static T FromExact<T>(ExactReal value, ConversionMode mode = ConversionMode.Checked)
        where T : INumberBase<T>
    {
        try
        {
            return Scalar<T>.IsField || mode == ConversionMode.Strict
                ? Scalar<T>.Traits.FromExact(value)
                : Scalar<T>.Traits.FromExact(ExactReal.Binary(value.ToInteger(MidpointRounding.ToZero), 0));
        }
        catch (OverflowException) when (mode == ConversionMode.Saturating && double.IsNaN(value.Special))
        {
            return T.Zero;
        }
        catch (Exception e) when (e is OverflowException or LimitExceededException
            && mode == ConversionMode.Saturating && T.Zero is not IHasTraits<T>)
        {
            return T.CreateSaturating(value.IsNegative ? double.NegativeInfinity : double.PositiveInfinity);
        }
        catch (LimitExceededException) when (!Scalar<T>.IsField && typeof(T) != typeof(BigInteger))
        {
            throw TooLarge<T>();
        }
    }

    public static OverflowException TooLarge<T>()
        where T : INumberBase<T> => new($"The number is too large for {Scalar<T>.Name}.");

    private static bool FitsDouble<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half) || typeof(T) == typeof(int);
}
