using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// X + iY, for code that must compute in the complex plane whether or not <typeparamref name="T"/> is complex. If it is, the
/// whole number is in X and Y stays zero.
/// </summary>
internal readonly record struct ComplexPair<T>(T X, T Y) : IComparable<ComplexPair<T>>
    where T : INumberBase<T>
{
    public static ComplexPair<T> Zero => new(T.Zero, T.Zero);

    public bool IsZero => T.IsZero(X) && T.IsZero(Y);

    public bool IsFinite => T.IsFinite(X) && T.IsFinite(Y);

    public T Real => Scalar<T>.RealPart(X);

    public T Imaginary => Scalar<T>.IsComplex ? Scalar<T>.ImaginaryPart(X) : Y;

    public T Magnitude => Scalar<T>.Hypot(X, Y);

    /// <summary>Whether this is the upper of a conjugate pair in a real type, which the lower then follows.</summary>
    public bool StartsPair => Scalar<T>.Less(T.Zero, Y);

    /// <summary>|re| + |im|.</summary>
    public T Size
    {
        [MethodImpl(AggressiveInlining)]
        get => Scalar<T>.Abs1(X) + Scalar<T>.Abs1(Y);
    }

    /// <summary>max(|re|, |im|): a size that cannot overflow.</summary>
    public T LargerPart => Scalar<T>.Max(Scalar<T>.LargerPart(X), Scalar<T>.LargerPart(Y));

    /// <summary>The conjugate, for a real <typeparamref name="T"/>.</summary>
    public ComplexPair<T> Mirror => new(X, -Y);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator ComplexPair<T>(T x) => new(x, T.Zero);

    [MethodImpl(AggressiveInlining)]
    public static ComplexPair<T> operator +(ComplexPair<T> a, ComplexPair<T> b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(AggressiveInlining)]
    public static ComplexPair<T> operator -(ComplexPair<T> a, ComplexPair<T> b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(AggressiveInlining)]
    public static ComplexPair<T> operator *(T a, ComplexPair<T> b) => new(a * b.X, a * b.Y);

    [MethodImpl(AggressiveInlining)]
    public static ComplexPair<T> operator *(ComplexPair<T> a, ComplexPair<T> b) =>
        new(a.X * b.X - a.Y * b.Y, a.X * b.Y + a.Y * b.X);

    /// <summary>Scaled so that the square of the divisor neither overflows nor underflows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static ComplexPair<T> operator /(ComplexPair<T> a, ComplexPair<T> b)
    {
        int exponent = Scalar<T>.ExcessExponent(b.Size);
        (a, b) = (a.ScaleB(-exponent), b.ScaleB(-exponent));
        return T.IsZero(b.Y) ? a.DivideBy(b.X) : a * b.Mirror.DivideBy(b.X * b.X + b.Y * b.Y);
    }

    public static ComplexPair<T> FromParts(T re, T im) =>
        Scalar<T>.IsComplex ? Scalar<T>.FromParts(re, im) : new ComplexPair<T>(re, im);

    /// <summary>By real part, then imaginary part.</summary>
    public static int Compare(ComplexPair<T> a, ComplexPair<T> b) =>
        Scalar<T>.Compare(a.X, b.X) is int sign and not 0 ? sign : Scalar<T>.Compare(a.Imaginary, b.Imaginary);

    /// <summary>Undoes a scaling of results, which may turn out to be larger than the type can hold.</summary>
    public static void Restore(Span<ComplexPair<T>> values, int exponent)
    {
        for (int k = 0; exponent != 0 && k < values.Length; k++)
        {
            values[k] = new(Scaling.Restore(values[k].X, exponent), Scaling.Restore(values[k].Y, exponent));
        }
    }

    int IComparable<ComplexPair<T>>.CompareTo(ComplexPair<T> other) => Compare(this, other);

    /// <summary>The conjugate, whether <typeparamref name="T"/> is real or complex.</summary>
    public ComplexPair<T> Conjugate() => new(Scalar<T>.Conjugate(X), -Y);

    public ComplexPair<T> ScaleB(int n) => new(Scalar<T>.ScaleB(X, n), Scalar<T>.ScaleB(Y, n));

    public ComplexPair<T> DivideBy(T divisor) => new(X / divisor, Y / divisor);

    /// <summary>The complex number that a caller sees, where <typeparamref name="TReal"/> is the type of T's parts.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexNumber<TReal> ToComplex<TReal>()
        where TReal : INumber<TReal> => Scalar<T>.IsComplex
            ? EntryParts<TReal>.Of(X)
            : new(EntryParts<TReal>.Of(X).Real, EntryParts<TReal>.Of(Y).Real);

    // The text that a record would make for itself includes Mirror, and so never ends.
    public override string ToString() => $"({X}, {Y})";
}
