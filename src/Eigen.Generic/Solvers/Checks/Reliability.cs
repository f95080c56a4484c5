namespace Eigen.Generic;

/// <summary>The count of reliable digits that every result of the library uses.</summary>
public static class Reliability
{
    /// <summary>
    /// The largest d for which the error is at most 10⁻ᵈ of the value's size, from 0 up to <see cref="MostDigits{T}"/>. Zero has
    /// all its digits if its error is zero, and otherwise none.
    /// </summary>
    /// <param name="value">A computed value.</param>
    /// <param name="error">An estimate of its absolute error.</param>
    public static int Digits<T>(ComplexNumber<T> value, T error)
        where T : INumber<T> =>
        !ComplexNumber<T>.IsFinite(value) || !T.IsFinite(error) ? 0
        : T.IsZero(error) ? MostDigits<T>()
        : Digits(Log2Magnitude(Log2(value.Real), Log2(value.Imaginary)), Log2(error), MostDigits<T>());

    /// <summary>
    /// The digits that the type holds whatever the value: 15 for <see cref="double"/>, and <see cref="int.MaxValue"/> if it is
    /// exact.
    /// </summary>
    public static int MostDigits<T>()
        where T : INumberBase<T> =>
        Scalar<T>.IsExact ? int.MaxValue : (int)(-Scalar<T>.ILogB(Scalar<T>.Epsilon) * Math.Log10(T.Radix));

    /// <summary>The same count from the binary logarithms of the size and the error, of which either may be −∞.</summary>
    internal static int Digits(double log2Size, double log2Error, int most) =>
        double.IsNegativeInfinity(log2Error) ? most : (int)Math.Clamp((log2Size - log2Error) * Math.Log10(2), 0, most);

    private static double Log2Magnitude(double x, double y) =>
        double.IsNegativeInfinity(Math.Min(x, y))
            ? Math.Max(x, y)
            : Math.Max(x, y) + Math.Log2(1 + double.Exp2(-2 * Math.Abs(x - y))) / 2;

    private static double Log2<T>(T x)
        where T : INumber<T> => T.IsZero(x) ? double.NegativeInfinity : Scalar<T>.Traits.ToExact(x).Log2;
}
