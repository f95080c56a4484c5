using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eigen.Generic;

/// <summary>
/// X + iY, for code that must compute in the complex plane whether or not <typeparamref name="T"/> is complex. If it is, the
/// whole number is in X and Y stays zero.
/// </summary>
internal readonly record struct Point<T>(T X, T Y)
    where T : INumberBase<T>
{
    public static Point<T> Zero => new(T.Zero, T.Zero);

    public bool IsZero => T.IsZero(X) && T.IsZero(Y);

    public bool IsFinite => T.IsFinite(X) && T.IsFinite(Y);

    /// <summary>|re| + |im|.</summary>
    public T Size
    {
        [MethodImpl(AggressiveInlining)]
        get => Scalar<T>.Abs1(X) + Scalar<T>.Abs1(Y);
    }

    /// <summary>The conjugate, for a real <typeparamref name="T"/>.</summary>
    public Point<T> Mirror => new(X, -Y);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Point<T>(T x) => new(x, T.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Point<T> operator +(Point<T> a, Point<T> b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Point<T> operator -(Point<T> a, Point<T> b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Point<T> operator *(T a, Point<T> b) => new(a * b.X, a * b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Point<T> operator *(Point<T> a, Point<T> b) => new(a.X * b.X - a.Y * b.Y, a.X * b.Y + a.Y * b.X);

    /// <summary>Scaled so that the square of the divisor neither overflows nor underflows.</summary>
    public static Point<T> operator /(Point<T> a, Point<T> b)
    {
        int exponent = Scalar<T>.ILogB(b.Size);
        b = b.ScaleB(-exponent);
        return (a.ScaleB(-exponent) * b.Mirror).DivideBy(b.X * b.X + b.Y * b.Y);
    }

    public static Point<T> FromParts(T re, T im) => Scalar<T>.IsComplex ? Scalar<T>.FromParts(re, im) : new Point<T>(re, im);

    /// <summary>The roots of (z − a)(z − d) − product. The second is the nearer to d.</summary>
    public static (Point<T> Farther, Point<T> Nearer) Eigenvalues(T a, T d, T product)
    {
        T half = Scalar<T>.DivideByReal(a - d, Scalar<T>.Two), square = half * half + product;
        if (!Scalar<T>.IsComplex && Scalar<T>.Less(square, T.Zero))
        {
            var z = new Point<T>(d + half, Scalar<T>.Sqrt(-square));
            return (z, z.Mirror);
        }

        T root = Scalar<T>.Sqrt(square);
        T sum = half + Scalar<T>.WithSignOf(T.One, Scalar<T>.Conjugate(half) * root) * root;
        T change = T.IsZero(sum) ? T.Zero : product / sum;
        return (a + change, d - change);
    }

    public Point<T> ScaleB(int n) => new(Scalar<T>.ScaleB(X, n), Scalar<T>.ScaleB(Y, n));

    public Point<T> DivideBy(T divisor) => new(X / divisor, Y / divisor);
}
