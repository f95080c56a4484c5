namespace Eigen.Generic;

/// <summary>
/// Mantissa·radix^Exponent: a number with an exponent of its own, for products that may leave the range of
/// <typeparamref name="T"/>. The mantissa is from 1 up to the radix in size, so the exponent tells the size of the number.
/// </summary>
internal readonly record struct Scaled<T>(T Mantissa, int Exponent)
    where T : INumberBase<T>
{
    /// <summary>Its exponent is below that of any other number, with room left to add a few exponents without overflow.</summary>
    public static Scaled<T> Zero => new(T.Zero, int.MinValue / 4);

    public bool IsZero => T.IsZero(Mantissa);

    /// <summary>The number in <typeparamref name="T"/>, where it may overflow or underflow.</summary>
    public T Value => IsZero ? Mantissa : Scalar<T>.ScaleB(Mantissa, Exponent);

    public static Scaled<T> Of(T x) => Of(x, 0);

    /// <summary>x·radix^<paramref name="exponent"/>.</summary>
    public static Scaled<T> Of(T x, int exponent)
    {
        int own = Scaling.Exponent(x);
        return T.IsZero(x) ? Zero with { Mantissa = x } : new(Scalar<T>.ScaleB(x, -own), own + exponent);
    }

    public static Scaled<T> operator *(Scaled<T> x, Scaled<T> y) => Of(x.Mantissa * y.Mantissa, x.Exponent + y.Exponent);

    public static Scaled<T> operator /(Scaled<T> x, Scaled<T> y) => Of(x.Mantissa / y.Mantissa, x.Exponent - y.Exponent);

    /// <summary>Whether x &lt; y, for two numbers that are real and not negative.</summary>
    public static bool Less(Scaled<T> x, Scaled<T> y) =>
        x.Exponent == y.Exponent ? Scalar<T>.Less(x.Mantissa, y.Mantissa) : x.Exponent < y.Exponent;

    public Scaled<T> Sqrt() => Of(Scalar<T>.Sqrt(Scalar<T>.ScaleB(Mantissa, Exponent & 1)), Exponent >> 1);

    public Scaled<T> ScaleB(int n) => IsZero ? this : new(Mantissa, Exponent + n);
}
