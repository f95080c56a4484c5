namespace Eigen.Generic;

/// <summary>
/// An eigenvalue that lies within <paramref name="Radius"/> of <paramref name="Value"/> + <paramref name="Correction"/>. The sum
/// is left undone, because it has more digits than the type.
/// </summary>
internal readonly record struct Estimate<T>(ComplexNumber<T> Value, ComplexNumber<T> Correction, T Radius)
    where T : INumber<T>
{
    public Estimate(ComplexNumber<T> value, T radius)
        : this(value, ComplexNumber<T>.Zero, radius)
    {
    }

    public Estimate<T> Conjugate => new(Value.Conjugate(), Correction.Conjugate(), Radius);

    /// <summary>The larger part of x − y: at most their distance, and free of square roots.</summary>
    public static T Gap(ComplexNumber<T> x, ComplexNumber<T> y) =>
        Scalar<T>.Max(T.Abs(x.Real - y.Real), T.Abs(x.Imaginary - y.Imaginary));

    /// <summary>A positive error that was rounded to nearest, made no less than it was, unless it saturates.</summary>
    public static T Widened(T error) => error >= Scalar<T>.SafeMaximum
        ? Scalar<T>.SafeMaximum
        : error + Scalar<T>.Epsilon
            * (error + (Scalar<T>.IsFixedPoint ? T.One : T.IsZero(error) ? Scalar<T>.SafeMinimum : T.Zero));

    /// <summary>The distance from a point to the centre.</summary>
    public T DistanceFrom(ComplexNumber<T> z) => (Value - z + Correction).Magnitude;

    /// <summary>Whether the radius is at most 2^−<paramref name="bits"/> of the value.</summary>
    public bool Has(int bits) => bits <= 4 * Scalar<T>.Precision
        ? Radius <= Scalar<T>.ScaleB(Gap(Value, ComplexNumber<T>.Zero), -(int)Math.Ceiling(bits / Math.Log2(T.Radix)))
        : T.IsZero(Radius);

    /// <summary>The estimate times radixⁿ. A radius that would overflow saturates.</summary>
    public Estimate<T> ScaleB(int n) => new(
        Scalar<ComplexNumber<T>>.ScaleB(Value, n), Scalar<ComplexNumber<T>>.ScaleB(Correction, n), Scaling.Saturate(Radius, n));
}
