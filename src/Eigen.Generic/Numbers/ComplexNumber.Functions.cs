using System.Text.Json.Serialization;

namespace Eigen.Generic;

// The exponential, the logarithm and powers.
public readonly partial struct ComplexNumber<T>
{
    /// <summary>
    /// The angle with the positive real axis, from −π to π. The sign of a zero imaginary part chooses the side.
    /// </summary>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is exact.</exception>
    [JsonIgnore]
    public T Phase
    {
        get
        {
            RequireRounding(nameof(Phase));
            return ElementaryFunctions<T>.Atan2(Imaginary, Real, inHalfTurns: false);
        }
    }

    /// <summary>e to the power <paramref name="value"/>. Each part errs by under one unit in its last place.</summary>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is exact.</exception>
    /// <exception cref="OverflowException">The result is too large for a type that has no infinity.</exception>
    /// <exception cref="LimitExceededException">
    /// The imaginary part is over 2 to the power <see cref="Limits.ExactBits"/>.
    /// </exception>
    public static ComplexNumber<T> Exp(ComplexNumber<T> value)
    {
        RequireRounding(nameof(Exp));
        return Of(ElementaryFunctions<T>.ComplexExp(value.Real, value.Imaginary));
    }

    /// <summary>The principal logarithm. Each part errs by under one unit in its last place.</summary>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is exact.</exception>
    /// <exception cref="OverflowException">The value is zero, in a type that has no infinity.</exception>
    public static ComplexNumber<T> Log(ComplexNumber<T> value)
    {
        RequireRounding(nameof(Log));
        return Of(ElementaryFunctions<T>.ComplexLog(value.Real, value.Imaginary));
    }

    /// <summary>
    /// The principal power, exp(power·log value). Each part errs by under one unit in the last place of the larger part.
    /// </summary>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is exact, and the power is not an integer.</exception>
    /// <exception cref="OverflowException">The result is too large for a type that has no infinity.</exception>
    /// <exception cref="DivideByZeroException">The value is an exact zero, and the power is negative.</exception>
    /// <exception cref="LimitExceededException">The work would exceed <see cref="Limits.ExactBits"/>.</exception>
    public static ComplexNumber<T> Pow(ComplexNumber<T> value, ComplexNumber<T> power)
    {
        if (Scalar<T>.IsExact && Scalar<T>.IsField && IsInteger(power))
        {
            return IntegerPower(value, Conversion.Convert<T, BigInteger>(power.Real));
        }

        RequireRounding(nameof(Pow));
        return Of(ElementaryFunctions<T>.ComplexPow(value.Real, value.Imaginary, power.Real, power.Imaginary));
    }

    /// <inheritdoc cref="Pow(ComplexNumber{T}, ComplexNumber{T})"/>
    public static ComplexNumber<T> Pow(ComplexNumber<T> value, T power) => Pow(value, new ComplexNumber<T>(power, T.Zero));

    private static ComplexNumber<T> Of((T Real, T Imaginary) parts) => new(parts.Real, parts.Imaginary);

    private static ComplexNumber<T> IntegerPower(ComplexNumber<T> value, BigInteger power)
    {
        ComplexNumber<T> result = One, factor = power.Sign < 0 ? One / value : value;
        for (BigInteger rest = BigInteger.Abs(power); !rest.IsZero; rest >>= 1)
        {
            result = rest.IsEven ? result : result * factor;
            factor = rest.IsOne ? factor : factor * factor;
        }

        return result;
    }

    private static void RequireRounding(string function)
    {
        if (Scalar<T>.IsExact)
        {
            throw new NotSupportedException(
                $"{function} has no exact value in {Scalar<T>.Name}. Convert to a type that rounds, such as double.");
        }
    }
}
